import { listOf, type Problem, quote, suggest, TfmError } from "@tfm/core";
import { isMatrix, type Matrix, type Variable } from "./variable.js";

const NAME_THE_SIGNAL = "with --variable (formatOptions.variable in the library)";
const NAME_THE_RATE =
  "with --sample-rate-variable (formatOptions.sampleRateVariable in the library)";
const RATE_NAME =
  /^(?:fs|sr|sfreq|f?samp(?:le|ling)?(?:rate|freq|frequency)|fsamp(?:le)?|s?rate)(?:hz)?$/;

const isScalar = (matrix: Matrix) => matrix.rows * matrix.columns === 1 && !matrix.complex;
const isSignal = ({ rows, columns }: Matrix) => rows * columns > 1;
const nameOf = ({ name }: Variable) => name;
const kindOf = (variable: Variable) =>
  isMatrix(variable)
    ? `${variable.rows}×${variable.columns}${variable.complex ? " complex" : ""}`
    : variable.kind;
const describe = (variable: Variable) => `${quote(variable.name)} (${kindOf(variable)})`;

/** The variable called `name`, which must be among `usable`. */
function findNamed(
  variables: readonly Variable[],
  usable: readonly Matrix[],
  name: string,
  { file, role, how }: { file: string; role: string; how: string },
): Matrix {
  const matrix = usable.findLast((candidate) => candidate.name === name);
  if (matrix) return matrix;
  const other = variables.find((candidate) => candidate.name === name);
  const cause = other
    ? `${quote(name)} is ${kindOf(other)}, so it cannot be the ${role}`
    : `There is no variable ${quote(name)}`;
  const message = `${cause}. ${suggest(name, usable.map(nameOf))} Name the ${role} ${how}.`;
  throw new TfmError(other ? "unusable-variable" : "unknown-variable", message, { file });
}

/** The variable that was asked for, or else the only numeric one that is not a scalar. */
export function chooseSignal(
  variables: readonly Variable[],
  name: string | undefined,
  file: string,
): Matrix {
  const matrices = variables.filter(isMatrix);
  if (name !== undefined) {
    const usable = matrices.filter((matrix) => isSignal(matrix) || matrix.name === name);
    return findNamed(variables, usable, name, { file, role: "signal", how: NAME_THE_SIGNAL });
  }
  const candidates = matrices.filter(isSignal);
  if (candidates.length === 1) return candidates[0]!;
  if (candidates.length > 1) {
    const message = `The signal could be any of ${listOf(candidates, describe)}. Choose ${NAME_THE_SIGNAL}.`;
    throw new TfmError("ambiguous-variable", message, { file });
  }
  const found = variables.length > 0 ? `, only ${listOf(variables, describe)}` : "";
  const message = `The file holds no numeric vector or matrix${found}. Save the signal as a variable of its own.`;
  throw new TfmError("not-a-signal", message, { file });
}

async function valueOf(scalar: Matrix): Promise<number> {
  const real = new Float64Array(1);
  await (await scalar.open()).readInto({ real }, 0, 0);
  return real[0]!;
}

const isRate = (value: number) => Number.isFinite(value) && value > 0;

/** The rate in the variable that was asked for, in Hz. */
export async function namedRate(variables: readonly Variable[], name: string, file: string) {
  const scalars = variables.filter(isMatrix).filter(isScalar);
  const wording = { file, role: "sample rate", how: NAME_THE_RATE };
  const rate = await valueOf(findNamed(variables, scalars, name, wording));
  if (isRate(rate)) return rate;
  const message = `${quote(name)} is ${rate}, but a sample rate is a positive number of Hz. Name another variable ${NAME_THE_RATE}.`;
  throw new TfmError("unusable-variable", message, { file });
}

/** The rate in the only scalar that is named like one. The problem says which, or why none. */
export async function guessRate(
  variables: readonly Variable[],
  file: string,
): Promise<{ sampleRate?: number; problem: Problem }> {
  const scalars = variables.filter(isMatrix).filter(isScalar);
  const likely = scalars.filter(({ name }) =>
    RATE_NAME.test(name.toLowerCase().replaceAll("_", "")),
  );
  const warn = (code: string, cause: string) => {
    const choice = scalars.length > 0 ? `Name its variable ${NAME_THE_RATE}, or give` : "Give";
    const message = `${cause}. ${choice} it with --sample-rate (sampleRate).`;
    return { problem: { file, severity: "warning", code, message } as const };
  };
  const [only, ...others] = likely;
  if (others.length > 0) {
    return warn(
      "ambiguous-sample-rate",
      `The sample rate could be any of ${listOf(likely.map(nameOf))}`,
    );
  }
  if (!only) {
    const found = scalars.length > 0 ? `; the scalars are ${listOf(scalars.map(nameOf))}` : "";
    return warn("no-sample-rate", `No variable is named like a sample rate${found}`);
  }
  const sampleRate = await valueOf(only);
  if (!isRate(sampleRate)) {
    return warn("no-sample-rate", `${quote(only.name)} is ${sampleRate}, which is no sample rate`);
  }
  const message = `The sample rate of ${sampleRate} Hz comes from ${quote(only.name)}. Choose another variable ${NAME_THE_RATE}.`;
  return { sampleRate, problem: { file, severity: "note", code: "sample-rate-variable", message } };
}
