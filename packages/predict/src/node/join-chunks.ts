// A recording's chunks, read back one at a time and joined as `tfm import` joins its tiles.
import { count, type Problem, TfmError } from "@tfm/core";
import {
  joinBoxes,
  type Joined,
  joinRuns,
  PREDICTED,
  type Prediction,
  type Run,
} from "@tfm/dataset/internal";
import { MOST_RUNS } from "@tfm/dataset/internal/node";
import type { Chunk } from "./plan.js";
import { readState } from "./progress.js";
import type { ChunkResult, Setup } from "./run-chunk.js";

function resultOf({ path, source }: Chunk): ChunkResult {
  const result = readState(path) as ChunkResult | undefined;
  if (result) return result;
  throw new TfmError(
    "output-changed",
    "Part of this recording's predictions went missing. Run the same command again.",
    { file: source.path },
  );
}

/** Adds the chunks' counts of pixels to `levels`. */
export function joinChunks(
  chunks: readonly Chunk[],
  { set, fit, settings }: Setup,
  levels: ChunkResult["levels"],
): { found: Joined[]; failures: Problem[] } {
  const found: Joined[][] = [];
  const boxes: Prediction[] = [];
  const failures: Problem[] = [];
  let open: Run[] = [];
  chunks.forEach((chunk, i) => {
    const result = resultOf(chunk);
    failures.push(...result.failures);
    for (const key of ["below", "within", "above"] as const) levels[key] += result.levels[key];
    for (const { tile, ...own } of result.tiles) {
      for (const box of own.boxes) boxes.push({ ...box, tile });
      for (const run of own.runs) open.push({ ...run, tile });
    }
    if (open.length > MOST_RUNS) {
      const message = `The masks have a region of more than ${count(MOST_RUNS, "run")} of pixels, which looks like noise. Raise --threshold.`;
      throw new TfmError("too-many-regions", message, { file: chunk.source.path });
    }
    // Only what the next tile can touch is held, so memory does not grow with the recording.
    const goesOn = chunks[i + 1]?.channel === chunk.channel;
    const openFrom = goesOn ? (result.tiles.at(-1)?.tile.time[0] ?? 0) : Infinity;
    const settled = joinRuns(open, set.tiling, { outlines: settings.outlines, openFrom });
    found.push(settled.joined);
    open = settled.open;
  });
  const hasArea = ({ time, rows }: Prediction) => time[0] < time[1] && rows[0] < rows[1];
  // A classifier's windows keep their own scores.
  const isJoined = (box: Prediction) => fit.output.kind !== "classifier" && hasArea(box);
  const alone = boxes.filter((box) => !isJoined(box)).map((box) => ({ ...box, pieces: 1 }));
  return {
    found: [...found.flat(), ...joinBoxes(boxes.filter(isJoined), set, PREDICTED), ...alone],
    failures,
  };
}
