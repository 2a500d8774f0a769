import { type Problem, TfmError } from "@tfm/core";

/** The result of work on one file of many. Bad input is added to `problems`, and gives undefined. */
export async function collectErrors<Result>(
  file: string,
  problems: Problem[],
  work: () => Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof TfmError)) throw error;
    const { code, detail: message, line } = error;
    problems.push({ severity: "error", code, message, file: error.file ?? file, line });
    return undefined;
  }
}
