import { TfmError } from "@tfm/core";

const HEAD_BYTES = 256;

/** How files of samples start. Each is too long for 8-bit samples to match by chance. */
const SIGNATURES = Object.entries({
  "a WAV": /^(?:RIF[FX]|RF64|BW64).{4}WAVE/s,
  "an AIFF": /^FORM.{4}AIF[FC]/s,
  "a FLAC": /^fLaC[\0\x80]\0\0/,
  "an Ogg": /^OggS\0/,
  "an MP3": /^(?:ID3.\0|\xff[\xe2-\xfb].{4,36}(?:Xing|Info)\0\0)/s,
  "a NumPy": /^\x93NUMPY/,
  "a MAT": /^MATLAB \d/,
  "a text": /^.*\r?\n(?:(?=.*\d)[-+\d.eE,;\t ]{3,}\r?\n){3}/,
});

/** Bytes are 8-bit samples, unless they are plainly a file's content. */
export function refuseFileBytes(samples: unknown): void {
  if (!(samples instanceof Uint8Array)) return;
  const head = String.fromCharCode(...samples.subarray(0, HEAD_BYTES));
  const [kind] = SIGNATURES.find(([, signature]) => signature.test(head)) ?? [];
  if (kind === undefined) return;
  const message = `These are the bytes of ${kind} file, not its samples. Open them with openSignal(memorySource(name, bytes)), and read the samples from that.`;
  throw new TfmError("invalid-signal", message);
}
