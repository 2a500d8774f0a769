import { count, type Problem, quote } from "@tfm/core";
import { groupBy } from "@tfm/core/internal";
import { measureSounds, type RegionSound } from "../channel/sounds.js";
import { classOf } from "../fitting/classes.js";
import { collectErrors } from "./collect-errors.js";
import { openRecording } from "./files/open-recording.js";
import type { OpenedProject, ProjectOptions } from "./open-project.js";

/** With fewer boxes than this, empty ones may be chance. */
const FEW = 3;
/** In dB. An echo stands out from the noise too, but its source is this much louder. */
const MUCH_LOUDER = 10;

/** Listens to every region of a project. A recording that cannot be read adds to `problems`. */
export async function projectSounds(
  { project, opened }: Pick<OpenedProject, "project" | "opened">,
  options: ProjectOptions,
  problems: Problem[],
): Promise<RegionSound[]> {
  const sounds: RegionSound[][] = [];
  for (const [i, labelled] of project.recordings.entries()) {
    const { path } = opened[i]!;
    if (labelled.labels.length === 0) continue;
    await collectErrors(path, problems, async () => {
      const recording = await openRecording(path, options, labelled.labels[0]);
      sounds.push(await measureSounds(project, labelled, recording, options.abortSignal));
    });
    options.onProgress?.((i + 1) / opened.length);
  }
  return sounds.flat();
}

/** A warning for each box with nothing in it, and one for a file whose boxes mostly miss their sounds. */
export function emptyBoxProblems(sounds: readonly RegionSound[]): Problem[] {
  return [...groupBy(sounds, ({ file }) => file)].flatMap(([file, all]): Problem[] => {
    const empty = all.filter(({ peak }) => !peak);
    const each = empty.map(({ region }): Problem => {
      const message = `Nothing in the box of ${quote(classOf(region))} stands out from the noise. Look at it with tfm plot.`;
      return { severity: "warning", code: "empty-box", message, file, line: region.line };
    });
    const missed = all.filter(({ peak, beside }) => !peak || beside > peak.level + MUCH_LOUDER);
    if (missed.length < FEW || missed.length < all.length / 2) return each;
    const message = `${missed.length} of ${count(all.length, "box", "boxes")} are empty, or have a much louder sound just beside them. The labels may be shifted, or be those of another recording or channel.`;
    return [{ severity: "warning", code: "labels-shifted", message, file }, ...each];
  });
}
