import { quote, TfmError } from "@tfm/core";

/** Year to second with any one separator or none, and perhaps a fraction of a second. */
const DATE_TIME =
  /(?<!\d)(\d{4})\D?(\d\d)\D?(\d\d)\D?(\d\d)\D?(\d\d)\D?(\d\d)(?:\.(\d+)|_(\d{6}|\d{3}))?(?!\d)/;

/** Whole seconds apart from their fraction, which would lose digits beside them. */
function clockOf(text: string): readonly [seconds: number, fraction: number] | undefined {
  const match = DATE_TIME.exec(text);
  if (!match) return undefined;
  const whole = Date.parse(`${match.slice(1, 4).join("-")}T${match.slice(4, 7).join(":")}Z`);
  return Number.isNaN(whole) ? undefined : [whole / 1000, Number(`0.${match[7] ?? match[8] ?? 0}`)];
}

/** The seconds from the time in a recording's name to `dateTime`, both on one clock. */
export function secondsInto(recording: string, dateTime: string): number {
  const name = recording.split(/[\\/]/).at(-1)!;
  const [start, moment] = [clockOf(name), clockOf(dateTime)];
  if (!start) {
    const message = `This row has only dates, and its "filename" (${quote(name)}) does not say when the recording starts. Add "start_time" and "end_time", in seconds into it.`;
    throw new TfmError("no-recording-start", message);
  }
  if (!moment) {
    const message = `${quote(dateTime)} is not a date and time such as 2022-09-25T22:35:15.000. Correct it.`;
    throw new TfmError("not-a-date", message);
  }
  return moment[0] - start[0] + (moment[1] - start[1]);
}
