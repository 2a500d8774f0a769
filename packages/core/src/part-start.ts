interface Start {
  readonly startTime?: number;
  readonly startSample?: number;
}

/** Where the part of a signal from `sample` on starts: in seconds, or in samples while there is no rate. */
export function partStart(
  { sampleRate, startTime, startSample = 0 }: Start & { readonly sampleRate?: number },
  sample: number,
): Start {
  if (sampleRate === undefined && startTime === undefined)
    return startSample === 0 && sample === 0 ? {} : { startSample: startSample + sample };
  const rate = sampleRate ?? 1;
  const time = (startTime ?? startSample / rate) + sample / rate;
  return time === 0 && sample === 0 ? {} : { startTime: time };
}
