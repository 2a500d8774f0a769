import { setFlagsFromString } from "node:v8";
import type { Figure } from "@tfm/render";
import { tell, type Terminal } from "./terminal.js";

const OPTIMISER_FLAGS = ["wasm-dynamic-tiering", "wasm-tier-up"];

function setOptimiser(isOn: boolean): void {
  for (const flag of OPTIMISER_FLAGS) setFlagsFromString(isOn ? `--${flag}` : `--no-${flag}`);
}

/**
 * V8 would spend a second of another core on optimising the SVG renderer, which is done in a tenth.
 * Only a program that owns its process may forbid that, so the library does not.
 */
export async function figurePng(figure: Figure, terminal: Terminal): Promise<Uint8Array> {
  setOptimiser(false);
  try {
    return await figure.toPng({ onProblem: (problem) => tell(terminal, [problem]) });
  } finally {
    setOptimiser(true);
  }
}
