import { count, type Problem, quote } from "@tfm/core";
import { checkChannels } from "../limits.js";
import { chooseSignal, guessRate, namedRate } from "../mat/choose.js";
import { listVariables } from "../mat/list-variables.js";
import type { SignalFormat } from "../signal-format.js";

interface MatOptions {
  readonly variable?: string;
  readonly sampleRateVariable?: string;
}

export const mat: SignalFormat<MatOptions> = {
  name: "mat",
  description: "A numeric variable in a MATLAB file of version 4 to 7.3",
  extensions: [".mat"],
  options: {
    variable: { type: "string", description: "The variable that holds the signal" },
    sampleRateVariable: { type: "string", description: "The variable that holds the rate in Hz" },
  },
  sniff: (head) => /^MATLAB \d\.\d MAT-file/.test(String.fromCharCode(...head.subarray(0, 19))),
  async open(source, { options, sampleRate: givenRate }) {
    const file = source.name;
    const variables = await listVariables(source);
    const signal = chooseSignal(variables, options.variable, file);
    const reader = await signal.open();
    checkChannels(reader.channels, file);

    const problems: Problem[] = [];
    if (reader.channels > reader.length) {
      const message = `${quote(signal.name)} is read as ${count(reader.channels, "channel")} of ${count(reader.length, "sample")}. If its rows are the channels, save it transposed.`;
      problems.push({ file, severity: "warning", code: "array-orientation", message });
    }
    if (options.sampleRateVariable !== undefined) {
      const sampleRate = await namedRate(variables, options.sampleRateVariable, file);
      return { ...reader, sampleRate, problems };
    }
    const { sampleRate, problem } = await guessRate(variables, file);
    if (givenRate === undefined) problems.push(problem);
    return { ...reader, sampleRate, problems };
  },
};
