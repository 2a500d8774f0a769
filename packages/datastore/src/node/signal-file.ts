import { resolve } from "node:path";
import { type OptionSchema, quote, resolveOptions, TfmError } from "@tfm/core";
import { partStart, withoutIndex } from "@tfm/core/internal";
import { fileSource } from "@tfm/core/node";
import type { Signal, SignalSource } from "@tfm/dsp";
import { detectSignalFormat, type DetectSignalOptions } from "@tfm/io";
import { openSignalFile } from "@tfm/io/node";
import type { SignalFile } from "@tfm/labels";
import {
  type MemberLike,
  SAMPLE_OPTIONS,
  type SampleOptions,
  signalsOf,
} from "../signals/member.js";

/** How a file is opened. Formats without variables, such as WAV, pass over those options. */
export interface SignalFileOptions extends SampleOptions {
  /** The variables that hold the signals, in order. By default the only one that could. */
  readonly signalVariableNames?: string | readonly string[];
  /** The variable that holds the rate in Hz. */
  readonly sampleRateVariableName?: string;
}

/** Ways of opening that take code, which a saved set cannot keep. */
export interface CustomReading extends Pick<DetectSignalOptions, "registry"> {
  /** Reads a whole file of any kind, in place of the built-in formats. */
  readonly readFcn?: (path: string) => MemberLike | Promise<MemberLike>;
}

export const FILE_OPTIONS: OptionSchema<SignalFileOptions> = {
  ...SAMPLE_OPTIONS,
  signalVariableNames: {
    type: "string",
    description: "The variables that hold the signals",
    alternative: {
      description: "a list of names",
      accepts: (names) =>
        Array.isArray(names) && names.length > 0 && names.every((name) => typeof name === "string"),
    },
  },
  sampleRateVariableName: { type: "string", description: "The variable that holds the rate" },
};

export function checkedFileOptions(
  owner: string,
  given: object,
  { readFcn }: CustomReading = {},
): SignalFileOptions {
  const options = resolveOptions(owner, FILE_OPTIONS, given);
  const refuse = (fault: string) => new TfmError("invalid-option", `${owner}: ${fault}`);
  if (options.sampleRate !== undefined && options.sampleRateVariableName !== undefined)
    throw refuse("give sampleRate or sampleRateVariableName, not both.");
  if (readFcn !== undefined && typeof readFcn !== "function")
    throw refuse(`readFcn is ${quote(readFcn)}, but must be a function of a path.`);
  if (readFcn && (options.signalVariableNames ?? options.sampleRateVariableName) !== undefined)
    throw refuse("a readFcn chooses the variables itself, so leave their names out.");
  return Object.freeze(structuredClone(options));
}

function sourceOf({ real, imag, ...axes }: Signal, name: string): SignalSource {
  const read = (start: number, end: number) =>
    Promise.resolve({
      ...axes,
      ...partStart(axes, start),
      real: real.slice(start, end),
      ...(imag && { imag: imag.slice(start, end) }),
    });
  return { ...axes, name, length: real.length, channels: 1, complex: imag !== undefined, read };
}

async function openWith(
  readFcn: NonNullable<CustomReading["readFcn"]>,
  file: string,
  options: SampleOptions,
) {
  try {
    return signalsOf(await readFcn(file), options).map((signal) => sourceOf(signal, file));
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : quote(cause);
    throw new TfmError("read-function-failed", `readFcn gave no signal: ${reason}`, {
      file,
      cause,
    });
  }
}

export async function openVariables(
  path: string,
  options: SignalFileOptions,
  { registry }: CustomReading,
) {
  const {
    signalVariableNames,
    sampleRateVariableName,
    sampleRate,
    outputDataType = "same",
  } = options;
  const format = await detectSignalFormat(await fileSource(path), { registry });
  const takes = (option: string) => option in (format?.options ?? {});
  const variables = takes("variable") ? [signalVariableNames].flat() : [undefined];
  const sampleRateVariable = takes("sampleRateVariable") ? sampleRateVariableName : undefined;
  const precision = outputDataType === "same" ? "native" : outputDataType;
  return Promise.all(
    variables.map((variable) =>
      openSignalFile(path, {
        registry,
        sampleRate,
        precision,
        formatOptions: { variable, sampleRateVariable },
      }),
    ),
  );
}

/** As `signalFile`, for options that were checked. */
export function checkedSignalFile(
  file: string,
  options: SignalFileOptions,
  custom: CustomReading = {},
): SignalFile {
  const path = resolve(file);
  const { readFcn, registry } = custom;
  return Object.freeze({
    path,
    ...(Object.keys(options).length > 0 && { options: { ...options } }),
    ...((readFcn ?? registry?.signalFormats?.length) ? { isCustom: true } : {}),
    open: () => (readFcn ? openWith(readFcn, path, options) : openVariables(path, options, custom)),
  });
}

/** A file as a member, not yet touched. `signalFile(file.path, file.options)` gives it again. */
export function signalFile(
  path: string,
  options: SignalFileOptions | SignalFile["options"] = {},
): SignalFile {
  options = withoutIndex(options, arguments);
  return checkedSignalFile(path, checkedFileOptions("signalFile", options));
}
