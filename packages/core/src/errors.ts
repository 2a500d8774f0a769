/** Where in a user's files something is. Lines count from 1. */
export interface Place {
  readonly file?: string;
  readonly line?: number;
}

/** Something worth telling the user that did not stop the work. */
export interface Problem extends Place {
  /** `note` announces a choice that tfm made; `error` marks something that cannot be used. */
  readonly severity: "error" | "warning" | "note";
  /** Stable, in kebab-case. */
  readonly code: string;
  /** The cause and the remedy, without the place. */
  readonly message: string;
}

const BRAND = Symbol.for("tfm.error");

function prefixOf({ file, line }: Place): string {
  if (file === undefined) return line === undefined ? "" : `line ${line}: `;
  return line === undefined ? `${file}: ` : `${file}:${line}: `;
}

/** Every failure that tfm expects. The message says where, what was wrong and what would do. */
export class TfmError extends Error {
  override readonly name = "TfmError";
  /** Stable, in kebab-case. */
  readonly code: string;
  /** The message without its place. */
  readonly detail: string;
  readonly file: string | undefined;
  readonly line: number | undefined;

  constructor(code: string, detail: string, place: Place & { readonly cause?: unknown } = {}) {
    super(prefixOf(place) + detail, place.cause === undefined ? undefined : { cause: place.cause });
    this.code = code;
    this.detail = detail;
    this.file = place.file;
    this.line = place.line;
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** A plugin may bring its own copy of this package, and its errors must still be recognised. */
  static override [Symbol.hasInstance](value: unknown): value is TfmError {
    return typeof value === "object" && value !== null && BRAND in value;
  }
}

/** `file:line: severity code: message`, the form that editors link. */
export function formatProblem(problem: Problem): string {
  return `${prefixOf(problem)}${problem.severity} ${problem.code}: ${problem.message}`;
}
