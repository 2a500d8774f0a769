// The folder around a label file, as it is saved: its recordings, their counts and problems, and a gallery.
import { relative, sep } from "node:path";
import { setImmediate } from "node:timers/promises";
import { compareText, formatProblem, type Problem, TfmError } from "@tfm/core";
import { groupBy } from "@tfm/core/internal";
import { withForwardSlashes } from "@tfm/core/internal/node";
import type { Interval } from "@tfm/dsp";
import type { LabelFile, Region } from "@tfm/labels";
import { withoutUnknown } from "@tfm/mask/internal";
import {
  channelMap,
  checkRecording,
  classOf,
  pieceCutter,
  type ProjectRecording,
  sourceOf,
  viewChannel,
} from "@tfm/project/internal";
import { openProject, type ProjectOptions } from "@tfm/project/internal/node";
import { openRecording } from "@tfm/project/node";
import { mapToPng } from "@tfm/render";
import type { Entry, Gallery, Overview } from "../project-messages.js";
import { labelPathFor } from "../label-path.js";

const GALLERY_PAGE = 48;
const PICTURE_SIZE = [96, 128] as const;
/** Around a region in its picture, as a share of its size. */
const MARGIN = 0.25;
const MOST_PROBLEMS = 5;
/** A recording with more regions is checked only when it is opened, as that takes seconds. */
const MOST_CHECKED = 10_000;

type Opened = Awaited<ReturnType<typeof openProject>>;

const widened = ([from, to]: Interval): Interval => [
  from - MARGIN * (to - from),
  to + MARGIN * (to - from),
];

export class ProjectIndex {
  readonly #root: string;
  readonly #options: ProjectOptions;
  readonly #opened: Opened;

  private constructor(root: string, options: ProjectOptions, opened: Opened) {
    this.#root = root;
    this.#options = options;
    this.#opened = opened;
  }

  /** The label files in the folder `predictions` are no part of it. */
  static async read(
    root: string,
    options: ProjectOptions,
    predictions?: string,
  ): Promise<ProjectIndex> {
    const reading = { ...options, includeUnlabeled: true, priority: undefined, tile: undefined };
    const skipsLabels = ({ path }: { path: string }) =>
      predictions !== undefined && (path === predictions || path.startsWith(predictions + sep));
    // Predictions that lie among the true labels can be told from them only by their scores.
    const isAmongThem = predictions !== undefined && skipsLabels({ path: root });
    const opened = isAmongThem
      ? await openProject(root, { ...reading, scored: options.scored ?? "drop" })
      : await openProject(root, reading, { skipsLabels });
    return new ProjectIndex(root, reading, opened);
  }

  /** What most of its Raven and CSV tables call their column of classes. */
  get classColumn(): string | undefined {
    const tables = this.#opened.project.recordings
      .flatMap(({ labels }) => labels)
      .filter(({ format, labelColumn }) => ["raven", "csv"].includes(format) && labelColumn);
    const [commonest] = [...groupBy(tables, ({ labelColumn }) => labelColumn).values()].sort(
      (a, b) => b.length - a.length,
    );
    return commonest?.[0]?.labelColumn;
  }

  /** With each recording checked in a turn of its own, so that tiles and edits get through. */
  async checkedOverview(): Promise<Overview> {
    const { project } = this.#opened;
    const found: Problem[][] = [];
    for (const recording of project.recordings) {
      await setImmediate();
      const regions = recording.labels.reduce((sum, file) => sum + file.regions.length, 0);
      if (regions <= MOST_CHECKED) found.push(checkRecording(project, recording, undefined));
    }
    return this.overview(found.flat());
  }

  overview(ofChecks: readonly Problem[] = []): Overview {
    const { project, opened, unreadable, unopened, labelFiles, pairingProblems, openingProblems } =
      this.#opened;
    const faults = [...pairingProblems, ...openingProblems, ...ofChecks];
    const byFile = groupBy(
      faults.filter(({ severity, code }) => severity !== "note" && code !== "labels-not-found"),
      ({ file }) => file,
    );
    const problemsOf = (...files: string[]) =>
      [...new Set(files)]
        .flatMap((file) => byFile.get(file) ?? [])
        .map((problem) =>
          formatProblem({ ...problem, file: problem.file && this.#nameOf(problem.file) }),
        )
        .slice(0, MOST_PROBLEMS);
    const bare = (path: string): Entry => ({
      name: this.#nameOf(path),
      path: labelPathFor(path),
      recording: undefined,
      regions: undefined,
      problems: problemsOf(path),
    });
    const labelled = (path: string, file: LabelFile): Entry => ({
      ...this.#entryOf(path, file),
      regions: file.regions.length,
      problems: problemsOf(file.name, path),
    });

    const paired = project.recordings.flatMap(({ labels }, i) =>
      labels.length > 0
        ? labels.map((file) => labelled(opened[i]!.path, file))
        : bare(opened[i]!.path),
    );
    const listed = new Set(paired.map(({ path }) => path));
    const stranded = labelFiles
      .filter(({ path }) => !listed.has(path) && byFile.has(path))
      .map(({ path }) => ({ ...bare(path), path, regions: 0 }));
    const entries = [...paired, ...stranded];
    for (const { path } of [...unreadable, ...unopened])
      if (!entries.some((entry) => entry.path === labelPathFor(path))) entries.push(bare(path));
    const regions = project.recordings.flatMap(({ labels }) =>
      labels.flatMap((file) => withoutUnknown(file.regions)),
    );
    const counts = groupBy(regions, classOf);
    return {
      entries: entries.sort((a, b) => compareText(a.name, b.name)),
      classes: project.classes.map((name) => [name, counts.get(name)?.length ?? 0]),
    };
  }

  async gallery(value: string, first: number): Promise<Gallery> {
    const { project, opened } = this.#opened;
    const all = project.recordings.flatMap((labelled, i) =>
      labelled.labels.flatMap((file) =>
        withoutUnknown(file.regions)
          .filter((region) => classOf(region) === value)
          .map((region) => ({ labelled, path: opened[i]!.path, file, region })),
      ),
    );
    const items: Gallery["items"][number][] = [];
    for (const [file, own] of groupBy(
      all.slice(first, first + GALLERY_PAGE),
      (item) => item.file,
    )) {
      const { labelled, path } = own[0]!;
      const pictureOf = await this.#painter(labelled, path, file).catch(() => undefined);
      for (const { region } of own) {
        const picture = await pictureOf?.(region).catch((error: unknown) => {
          if (error instanceof TfmError) return undefined;
          throw error;
        });
        items.push({
          entry: this.#entryOf(path, file),
          channel: region.channel,
          time: region.time,
          picture,
        });
      }
    }
    return { value, first, total: all.length, items };
  }

  async #painter(labelled: ProjectRecording, path: string, file: LabelFile) {
    const recording = await openRecording(path, this.#options, file);
    const view = viewChannel(this.#opened.project, labelled, file, file.regions[0]?.channel ?? 0);
    const { plan } = channelMap(view);
    return async (region: Region): Promise<string> => {
      const { time, frequency } = pieceCutter(labelled)(region)[0]!;
      const part = {
        time: widened(time),
        band: frequency ? widened(frequency) : undefined,
        size: PICTURE_SIZE,
      };
      const channel = this.#options.channel === "mix" ? 0 : region.channel;
      const map = await plan.readMap(sourceOf(view, recording), part, { channel });
      return `data:image/png;base64,${Buffer.from(mapToPng(map)).toString("base64")}`;
    };
  }

  #nameOf(path: string): string {
    return withForwardSlashes(relative(this.#root, path));
  }

  #entryOf(path: string, { name, recording }: LabelFile) {
    return { name: this.#nameOf(path), path: name, recording };
  }
}
