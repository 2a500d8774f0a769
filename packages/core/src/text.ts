export { type DecodedText, decodeHead, decodeText, type TextEncoding } from "./text/decode.js";
export { isJsonObject, type JsonDocument, type JsonObject, parseJson } from "./text/json.js";
export { HEAD_LENGTH } from "./text/limits.js";
export {
  isMissing,
  isNumber,
  type NumberReader,
  numberReader,
  type Reporter,
} from "./text/numbers.js";
export { type Delimiter, DELIMITERS, firstRows, type Row, rowsOf } from "./text/rows.js";
