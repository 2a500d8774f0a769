import { type ByteSource, TfmError } from "@tfm/core";
import { invalidMat, type Variable } from "./variable.js";
import { listVersion4, parseVersion4Header } from "./version-4.js";
import { HEADER_BYTES, listVersion5 } from "./version-5.js";
import { listVersion73 } from "./version-7-3.js";

/** A file's variables, whatever its version. Versions 6 and 7 are laid out as version 5. */
export async function listVariables(source: ByteSource): Promise<Variable[]> {
  const file = source.name;
  const head = await source.read(0, HEADER_BYTES);
  if (parseVersion4Header(head)) return listVersion4(source);
  const text = String.fromCharCode(...head);
  // The header ends in two 16-bit numbers: a version, and the letters "MI".
  const tail = text.slice(HEADER_BYTES - 4);
  if (tail === "\0\x01IM" || tail === "\x01\0MI") return listVersion5(source, tail.endsWith("MI"));
  if (tail === "\0\x02IM" || tail === "\x02\0MI") return listVersion73(source);
  if (!/^(?:# |Octave-1-|\x89HDF)/.test(text)) throw invalidMat(file, "it does not start like one");
  const message =
    "This looks like one of Octave's own formats, which are not read. Load it, and save it with -v7.";
  throw new TfmError("unsupported-mat-version", message, { file });
}
