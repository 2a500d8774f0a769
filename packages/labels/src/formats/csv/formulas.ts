// A spreadsheet runs a cell that starts with one of = + - @, quoted or not. An apostrophe before it
// keeps it text. Text that already starts so gets one more, which makes the two steps inverses.
import { isNumber } from "@tfm/core/text";

const isFormula = (text: string) => /^'*[=+\-@]./s.test(text) && !isNumber(text);

export const guardFormula = (text: string): string => (isFormula(text) ? `'${text}` : text);

export const unguardFormula = (cell: string): string =>
  cell.startsWith("'") && isFormula(cell.slice(1)) ? cell.slice(1) : cell;
