// A model's predictions for the recording that is shown, judged against its labels.
import { basename, extname } from "node:path";
import { groupBy } from "@tfm/core/internal";
import type { Region } from "@tfm/labels";
import type { ScoredRegion } from "@tfm/mask";
import { judgePredictions } from "@tfm/mask/internal";
import {
  type ChannelView,
  classOf,
  fold,
  foldersOf,
  isOnChannel,
  pieceCutter,
  recordingMatcher,
  splitByRecording,
} from "@tfm/project/internal";
import { findFiles } from "@tfm/project/internal/node";
import { readLabelFile } from "@tfm/project/node";
import type { Prediction, Predictions } from "../project-messages.js";
import { type Decision, readDecisions, saveDecision } from "./decisions.js";
import type { Reading } from "./read-document.js";

/** As `tfm eval` has it by default. */
const IOU = 0.5;
/** In a folder of no more files than this, any may be a table of several recordings. */
const FEW_FILES = 20;

/** Of namesakes, the ones whose folders end most like the recording's. */
function nearest(paths: readonly string[], recording: string): string[] {
  const own = foldersOf(recording).map(fold).reverse();
  const sharedOf = (path: string) =>
    [...foldersOf(path).map(fold).reverse(), ""].findIndex((name, i) => name !== own[i]);
  const byShared = groupBy(paths, sharedOf);
  return byShared.get(Math.max(...byShared.keys())) ?? [];
}

const isScorable = ({ time, frequency }: Region) =>
  time[0] < time[1] &&
  time[1] < Infinity &&
  (!frequency || (frequency[0] < frequency[1] && frequency[1] < Infinity));

interface ReviewedFile {
  readonly path: string;
  readonly regions: readonly Region[];
  readonly decisions: Map<string, Decision>;
}

/** One recording's predictions, as they were read. */
export class Review {
  readonly #files: readonly ReviewedFile[];
  readonly #keys = new Map<Region, string>();
  #saving = Promise.resolve();

  private constructor(files: readonly ReviewedFile[]) {
    this.#files = files;
    for (const region of files.flatMap(({ regions }) => regions)) {
      const { recording, channel, time, frequency } = region;
      this.#keys.set(
        region,
        JSON.stringify([recording ?? null, channel ?? 0, time, frequency ?? null, classOf(region)]),
      );
    }
  }

  /** `source` is a label file, or a folder of them. */
  static async read(
    source: string,
    { recording, file, registry, config }: Reading,
  ): Promise<Review> {
    const { labelFiles } = await findFiles(source, { registry, includeSubfolders: true });
    const paths = labelFiles.map(({ path }) => path).filter((path) => path !== file.name);
    const name = basename(recording.name);
    const match = recordingMatcher([name], [extname(name)]);
    const isNamedAfter = ({ names, certain }: ReturnType<typeof match>) =>
      certain && names.length > 0;
    const named = nearest(
      paths.filter((path) => isNamedAfter(match(basename(path)))),
      recording.name,
    );
    const files = [];
    for (const path of named.length > 0 || paths.length > FEW_FILES ? named : paths) {
      const options = {
        registry,
        sampleRate: recording.sampleRate,
        timeExpansion: config.timeExpansion,
        badRows: "collect",
      } as const;
      const parts = splitByRecording(await readLabelFile(path, options)).parts.filter((part) =>
        part.recording
          ? isNamedAfter(match("", part.recording))
          : named.includes(path) || labelFiles[0]!.isNamed,
      );
      const regions = parts
        .flatMap((part) => part.regions)
        .filter((region) => isScorable(region) && !region.ignore);
      if (parts.length > 0 || named.includes(path))
        files.push({ path, regions, decisions: await readDecisions(path) });
    }
    return new Review(files);
  }

  /** One that was accepted is open again if its label is gone, as after an undo. */
  against(view: ChannelView): Predictions {
    const channel = view.project.settings.channel ?? view.channel;
    const found = this.#files
      .flatMap(({ regions, decisions }) =>
        regions
          .filter((region) => isOnChannel(region, channel))
          .map((region) => ({ region, decisions })),
      )
      .sort((a, b) => (b.region.score ?? 1) - (a.region.score ?? 1));
    const scored = (region: Region): ScoredRegion => ({ ...region, value: classOf(region) });
    const places = [...view.regions.keys()].filter((i) => isScorable(view.regions[i]!));
    const verdicts = judgePredictions(
      {
        truth: places.map((i) => scored(view.regions[i]!)),
        predicted: found.map(({ region }) => scored(region)),
      },
      IOU,
    );
    const piecesOf = pieceCutter(view.recording);
    const list = found.map(({ region, decisions }, i): Prediction => {
      const key = this.#keys.get(region)!;
      const { kind, truth } = verdicts[i]!;
      const decision = decisions.get(key);
      const isDecided = decision === "rejected" || (decision === "accepted" && truth !== undefined);
      return {
        ...{ key, value: classOf(region), score: region.score ?? 1, time: region.time },
        band: piecesOf(region)[0]!.frequency ?? undefined,
        state: isDecided ? decision : kind === "false" ? "open" : kind,
        truth: places[truth ?? -1],
      };
    });
    return { files: this.#files.map(({ path }) => path), list };
  }

  /** Counts at once, and is saved in turn. */
  decide(key: string, decision: Decision | null): Promise<void> {
    const file = this.#files.find(({ regions }) =>
      regions.some((region) => this.#keys.get(region) === key),
    );
    if (!file) return Promise.resolve();
    if (decision) file.decisions.set(key, decision);
    else file.decisions.delete(key);
    const save = () => saveDecision(file.path, key, decision);
    return (this.#saving = this.#saving.then(save, save));
  }
}
