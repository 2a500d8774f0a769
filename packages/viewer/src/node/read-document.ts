import { dirname } from "node:path";
import { type Problem, TfmError } from "@tfm/core";
import { withFields } from "@tfm/core/internal";
import type { Interval } from "@tfm/dsp";
import { type LabelFile, type LabelOptions, parseLabels, type Region } from "@tfm/labels";
import type { LoadedRegistry } from "@tfm/plugin/node";
import { listRecordings, selectRecording } from "@tfm/project";
import {
  type OpenedLabelFile,
  openLabelFile,
  readingOf,
  type RecordingSearch,
} from "@tfm/project/internal/node";
import { findConfig, type LabelReading, type TfmConfig } from "@tfm/project/node";
import type { Choices, DocumentState } from "../messages.js";
import type { EngineHost } from "./host.js";
import { configRegistry } from "./plugins.js";

/** A region that knows its position in the whole label file. */
export type FileRegion = Region & { readonly fileIndex: number };

/** A document as a whole, and the options that read it so. */
interface Parsed {
  readonly file: LabelFile;
  readonly options: LabelOptions;
  /** It then has no format yet, and takes the one that its name calls for. */
  readonly isBlank: boolean;
}

/** A document, with its part about one recording. The regions of that part are `FileRegion`s. */
export interface Reading extends Parsed, Omit<OpenedLabelFile, "problems"> {
  readonly config: TfmConfig<number | "mix", Interval | "auto">;
  readonly registry: LoadedRegistry | undefined;
  /** Changes whenever its samples may, and not when a first row comes to name the recording. */
  readonly key: string;
}

function parseDocument({ path, text }: DocumentState, reading: LabelReading): Parsed {
  const options: LabelOptions = { ...readingOf(reading), name: path, badRows: "collect" };
  const isBlank = text.trim() === "";
  return {
    file: parseLabels(text, isBlank ? { ...options, format: "audacity" } : options),
    options,
    isBlank,
  };
}

/** The part about the recording that was chosen, or else about the first that has regions. */
function chosenPart(file: LabelFile, recordings: readonly string[], choices: Choices): LabelFile {
  const regions = file.regions.map((region, fileIndex): FileRegion =>
    withFields(region, { fileIndex }),
  );
  const wanted =
    recordings.find((name) => name === choices.recording) ??
    regions.find(({ recording }) => recording)?.recording ??
    recordings[0];
  return selectRecording({ ...file, regions }, recordings.length > 1 ? wanted : undefined);
}

/** Opens a document as the command opens a label file, but keeps its recording between keystrokes. */
export class DocumentReader {
  /** Those of the last reading, as far as it got. */
  problems: Problem[] = [];
  recordings: string[] = [];
  readonly #host: EngineHost;
  #kept: { key: string; search: RecordingSearch } | undefined;

  constructor(host: EngineHost) {
    this.#host = host;
  }

  async read(document: DocumentState, choices: Choices): Promise<Reading> {
    const ofConfig: Problem[] = (this.problems = []);
    const configFile = await findConfig(dirname(document.path));
    const config = configFile?.settings ?? {};
    const registry = await configRegistry(
      configFile,
      document.trustedFolders,
      this.#host,
      ofConfig,
    );
    const { signal, sampleRate = config.sampleRate, dataType = config.dataType } = choices;
    let parsed: Parsed | undefined;
    const { labels, recording } = await openLabelFile(
      document.path,
      { ...config, registry, signal, sampleRate, dataType },
      {
        read: (reading) => {
          parsed = parseDocument(document, reading);
          // That a file is empty is no news to someone who is about to fill it.
          this.problems = [...ofConfig, ...(parsed.isBlank ? [] : parsed.file.problems)];
          this.recordings = listRecordings(parsed.file);
          return chosenPart(parsed.file, this.recordings, choices);
        },
        search: (part, run) =>
          this.#search(
            JSON.stringify([document.path, part.recording, signal, sampleRate, dataType, config]),
            run,
          ),
      },
    );
    const { search } = this.#kept!;
    const key = JSON.stringify([document.path, recording.name, sampleRate, dataType, config]);
    this.problems.push(...search.problems, ...recording.problems);
    return { ...parsed!, labels, recording, config, registry, key };
  }

  async #search(key: string, run: () => Promise<RecordingSearch>): Promise<RecordingSearch> {
    if (this.#kept?.key === key) return this.#kept.search;
    const search = await run();
    // The page offers to pick the recording, in place of the command's flags.
    if (search.path === undefined)
      throw new TfmError(
        "needs-recording",
        search.problems[0]!.message.replace(/ Name it with .*/, ""),
      );
    if (search.recording) this.#kept = { key, search };
    return search;
  }
}
