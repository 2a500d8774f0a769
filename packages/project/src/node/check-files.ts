import { compareText, type Problem, type TaskOptions } from "@tfm/core";
import { withoutIndex } from "@tfm/core/internal";
import type { Interval } from "@tfm/dsp";
import type { CheckOptions } from "@tfm/mask";
import { checkProject } from "../check-project.js";
import type { RecordingOptions } from "./files/open-recording.js";
import { pathsAsGiven, withFileAsGiven } from "./files/paths-as-given.js";
import type { FoundFile } from "./files/walk.js";
import { openProject } from "./open-project.js";
import type { PairOptions } from "./pairing/pair-files.js";
import { emptyBoxProblems, projectSounds } from "./project-sounds.js";
import { screenOptions } from "./screen-options.js";

/** How files are read, and the mask settings at which regions must not vanish. */
export interface CheckFilesOptions
  extends
    PairOptions,
    RecordingOptions,
    TaskOptions,
    Omit<CheckOptions, "signal" | "file" | "registry"> {
  readonly registry?: PairOptions["registry"] & CheckOptions["registry"];
  /** In seconds. With it, regions are judged on an export's tiles, and `maskSize` is that of a tile. */
  readonly tile?: number;
  /** In percent. */
  readonly tileOverlap?: number;
  /** The dataset format. On tiles, the boxes of `yolo` and `coco` need no whole pixel. */
  readonly format?: string;
  /** What both sides of a tile divide by. */
  readonly multipleOf?: number;
  /** In Hz. */
  readonly band?: Interval | "auto";
  /** Only regions of these classes must not vanish. */
  readonly classes?: readonly string[];
  /** Classes that are unknown spans. */
  readonly ignore?: readonly string[];
  /** With it, tiles that have unknown spans stay, and their regions are judged too. */
  readonly ignoreValue?: number;
  /** New names of classes, by their old ones. */
  readonly rename?: Readonly<Record<string, string>>;
  /** From 0, or `mix`. Only regions of this channel must not vanish. */
  readonly channel?: number | "mix";
  /** Whether recordings without labels are tiled too, and so have a say in the grid. */
  readonly includeUnlabeled?: boolean;
  /** Also reads the samples of each region, and warns of those in which nothing stands out. */
  readonly emptyBoxes?: boolean;
}

/** All that is wrong with some label files and their recordings. */
export interface FileCheck {
  readonly labelFiles: number;
  readonly recordings: number;
  readonly regions: number;
  /** By file and line. */
  readonly problems: readonly Problem[];
}

/** Arrays of numbers that no label file points to are likelier to be results than recordings. */
const isLikelyRecording = ({ path, isNamed }: FoundFile) =>
  isNamed || !/\.(?:mat|npy)$/i.test(path);

const NO_LABEL_FILES: Problem = {
  severity: "warning",
  code: "no-label-files",
  message:
    "No label file was read, so no label was checked. If one is here, name it by its own path to see why.",
};

const byPlace = (a: Problem, b: Problem) =>
  compareText(a.file ?? "", b.file ?? "") || (a.line ?? 0) - (b.line ?? 0);

/** Checks the label files at these paths, subfolders included. Bad files are problems, not exceptions. */
export async function checkFiles(
  paths: string | readonly string[],
  settings: CheckFilesOptions = {},
): Promise<FileCheck> {
  settings = withoutIndex(settings, arguments);
  const { options, unused } = screenOptions("checkFiles", settings);
  // Options may come from a whole config, whose priority and mask format are not for a check.
  const { maskSize: size, includePartialBins: partialBins } = options;
  const { project, labelFiles, opened, unreadable, unopened, ...found } = await openProject(
    paths,
    { ...options, size, partialBins, priority: undefined, maskFormat: undefined },
    { opensUnlabeled: isLikelyRecording, checksSilence: true },
  );
  const ofFiles = [...found.pairingProblems, ...found.openingProblems].map((problem): Problem =>
    problem.code === "labels-not-found" ? { ...problem, severity: "note" } : problem,
  );
  const sounds = options.emptyBoxes
    ? await projectSounds({ project, opened }, options, ofFiles)
    : [];
  const labels = [
    ...project.recordings.flatMap(({ labels }) => labels),
    ...project.stranded.flat(),
  ];
  const asGiven = pathsAsGiven(paths);
  return {
    labelFiles: labelFiles.length,
    recordings: opened.length + unreadable.length + unopened.length,
    regions: labels.reduce((sum, { regions }) => sum + regions.length, 0),
    problems: [
      ...unused,
      ...ofFiles,
      ...(labelFiles.length === 0 ? [NO_LABEL_FILES] : []),
      ...checkProject(project),
      ...emptyBoxProblems(sounds),
    ]
      .map((problem) => withFileAsGiven(problem, asGiven))
      .sort(byPlace),
  };
}
