import { quote, TfmError } from "@tfm/core";

const NUMBER = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?$/i;

/**
 * The numbers and quoted texts of a Praat text file, in order. All else is comment: names, indices
 * in brackets, flags and what follows a "!". So the long and the short form read alike.
 */
export class PraatValues {
  /** Where the value that was looked at last starts, from 1. */
  line = 1;
  /** Where that value stands in the text, with its quotes. */
  span = { start: 0, end: 0 };
  readonly #text: string;
  readonly #token = /\r\n?|\n|"|!.*|\[[ \d]{0,20}\]|[^\s"=[]+/g;
  #nextLine = 1;
  #ahead: string | number | undefined;

  constructor(text: string) {
    this.#text = text;
  }

  get isAtEnd(): boolean {
    return (this.#ahead ??= this.#scan()) === undefined;
  }

  /** The next value, which must be a text. It is trimmed. `what` names it in the message. */
  text(what: string): string {
    const value = this.#take();
    return typeof value === "string" ? value.trim() : this.#refuse(value, what);
  }

  number(what: string): number {
    const value = this.#take();
    return typeof value === "number" && Number.isFinite(value) ? value : this.#refuse(value, what);
  }

  size(what: string): number {
    const value = this.number(what);
    return Number.isInteger(value) && value >= 0 ? value : this.#refuse(value, what);
  }

  #take(): string | number | undefined {
    const value = this.#ahead ?? this.#scan();
    this.#ahead = undefined;
    return value;
  }

  #refuse(value: unknown, what: string): never {
    const found = value === undefined ? "The file ends" : `There is ${quote(value)}`;
    const message = `${found} where ${what} should be. Correct it, or save the file from Praat again.`;
    throw new TfmError("invalid-textgrid", message, { line: this.line });
  }

  #scan(): string | number | undefined {
    for (let match; (match = this.#token.exec(this.#text));) {
      const [token] = match;
      if ("\r\n".includes(token)) this.#nextLine++;
      if (token !== '"' && !NUMBER.test(token)) continue;
      this.line = this.#nextLine;
      const value = token === '"' ? this.#quoted(match.index + 1) : Number(token.replace(",", "."));
      this.span = { start: match.index, end: this.#token.lastIndex };
      return value;
    }
    // A search that fails starts the next one from 0.
    this.#token.lastIndex = this.#text.length;
    return undefined;
  }

  #quoted(start: number): string {
    let close = this.#text.indexOf('"', start);
    while (close >= 0 && this.#text[close + 1] === '"') close = this.#text.indexOf('"', close + 2);
    if (close < 0) this.#refuse(undefined, "a closing quote");
    this.#token.lastIndex = close + 1;
    const content = this.#text.slice(start, close).replace(/\r\n?/g, "\n");
    this.#nextLine += content.split("\n").length - 1;
    return content.replaceAll('""', '"');
  }
}
