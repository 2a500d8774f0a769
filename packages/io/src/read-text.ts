import { type ByteSource, TfmError } from "@tfm/core";
import { type DecodedText, decodeText } from "@tfm/core/text";

const MOST_MEBIBYTES = 256;

/** All bytes of a text file. `remedy` says what to do if it is too large. */
export async function readWhole(source: ByteSource, remedy: string): Promise<Uint8Array> {
  if (source.size > MOST_MEBIBYTES * 2 ** 20) {
    const message = `The file is larger than the limit of ${MOST_MEBIBYTES} MiB for text. ${remedy}`;
    throw new TfmError("file-too-large", message, { file: source.name });
  }
  return source.read(0, source.size);
}

export async function readText(source: ByteSource, remedy: string): Promise<DecodedText> {
  return decodeText(await readWhole(source, remedy));
}

/** Runs a parser that sees only text, and adds the file's name to its errors. */
export function inFile<Result>(file: string, parse: () => Result): Result {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof TfmError) || error.file !== undefined) throw error;
    throw new TfmError(error.code, error.detail, { file, line: error.line });
  }
}
