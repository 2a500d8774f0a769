/** How much of a text file is looked at to tell its format, in bytes or characters. */
export const HEAD_LENGTH = 1 << 16;
/** How far down a header or the first data may stand, in rows that are not empty. */
export const MOST_TITLE_ROWS = 50;
export const MOST_CELLS_IN_ROW = 100_000;
export const DEEPEST_JSON = 64;
