import type { Terminal } from "./terminal.js";

/** One run of a command. `Flags` follows from the options that the command declares. */
export interface Call<Flags> {
  readonly args: readonly string[];
  readonly flags: Flags;
  readonly terminal: Terminal;
  /** Makes the exit code 1, for a command that has said what was wrong and goes on. */
  readonly fail: () => void;
}
