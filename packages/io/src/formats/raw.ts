import { count, type Problem, quote, TfmError } from "@tfm/core";
import { frameBytes, interleavedReader } from "../interleaved.js";
import { MOST_CHANNELS } from "../limits.js";
import { DATATYPE_FORM, parseDatatype } from "../sigmf/datatype.js";
import type { SignalFormat } from "../signal-format.js";

interface RawOptions {
  readonly dataType?: string;
  readonly channels: number;
  readonly headerBytes: number;
  readonly centerFrequency?: number;
}

const DATA_TYPES = new Map([
  [".cf32", "cf32_le"],
  [".cfile", "cf32_le"],
  [".fc32", "cf32_le"],
  [".cs16", "ci16_le"],
  [".sc16", "ci16_le"],
  [".cs8", "ci8"],
  [".cu8", "cu8"],
]);
const EXTENSIONS = [...DATA_TYPES.keys(), ".iq"];

const extensionOf = (name: string) => name.slice(name.lastIndexOf(".")).toLowerCase();

function samplesOf(dataType: string | undefined, file: string) {
  if (dataType === undefined) {
    const message = `A raw file does not say how its samples are stored. Give --data-type (the format option "dataType"), such as cf32_le for GNU Radio, ci16_le for a USRP, ci8 for a HackRF or cu8 for an RTL-SDR.`;
    throw new TfmError("missing-data-type", message, { file });
  }
  const samples = parseDatatype(dataType);
  if (samples) return samples;
  const message = `--data-type (the format option "dataType") is ${quote(dataType)}, but must be ${DATATYPE_FORM}.`;
  throw new TfmError("invalid-option", message, { file });
}

export const raw: SignalFormat<RawOptions> = {
  name: "raw",
  description: "IQ or real samples without a header",
  extensions: EXTENSIONS,
  options: {
    dataType: { type: "string", description: "A SigMF datatype, such as cf32_le, ci16_le or cu8" },
    channels: {
      type: "integer",
      description: "The number of interleaved channels",
      default: 1,
      minimum: 1,
      maximum: MOST_CHANNELS,
    },
    headerBytes: {
      type: "integer",
      description: "What to skip before the first sample",
      default: 0,
      minimum: 0,
      unit: "bytes",
    },
    centerFrequency: { type: "number", description: "The centre frequency", unit: "Hz" },
  },
  sniff: (_head, name) => EXTENSIONS.includes(extensionOf(name)),
  open(source, { options, sampleRate }) {
    const file = source.name;
    const { channels, headerBytes, centerFrequency } = options;
    const dataType = options.dataType ?? DATA_TYPES.get(extensionOf(file));
    const layout = { ...samplesOf(dataType, file), channels };
    const size = source.size - headerBytes;
    if (size <= 0) {
      const message = `"headerBytes" is ${headerBytes}, but the file has only ${count(source.size, "byte")}.`;
      throw new TfmError("invalid-option", message, { file });
    }
    const length = Math.floor(size / frameBytes(layout));
    const spare = size % frameBytes(layout);

    const problems: Problem[] = [];
    if (spare > 0) {
      const message = `The file ends ${count(spare, "byte")} into a sample: it is cut short, has a header, or is not ${dataType!}. Check --data-type. The ${count(length, "whole sample")} in the file are read.`;
      problems.push({ file, severity: "warning", code: "truncated-recording", message });
    }
    if (sampleRate === undefined) {
      const message = "A raw file does not state its sample rate. Give it with --sample-rate.";
      problems.push({ file, severity: "warning", code: "no-sample-rate", message });
    }
    return Promise.resolve({
      ...interleavedReader(source, layout, [{ start: 0, end: length, offset: headerBytes }]),
      captures: centerFrequency === undefined ? [] : [{ start: 0, centerFrequency }],
      problems,
    });
  },
};
