import { dirname } from "node:path";
import { type Problem, TfmError } from "@tfm/core";
import type { Recording } from "@tfm/io";
import { type LabelFile, type LabelOptions, parseLabels, type Region } from "@tfm/labels";
import { fitLabels, listRecordings, selectRecording } from "@tfm/project";
import { findConfig, findRecording, openRecording } from "@tfm/project/node";
import type { Choices, DocumentState } from "../messages.js";
import { configRegistry } from "./plugins.js";

/** A region that knows its position in the whole label file. */
export type FileRegion = Region & { readonly fileIndex: number };

/** Reads a document's labels and puts them on their recording, which stays open between keystrokes. */
export class DocumentReader {
  /** Those of the last reading, as far as it got. */
  problems: Problem[] = [];
  recordings: string[] = [];
  #opened: { key: string; recording: Recording; problems: readonly Problem[] } | undefined;

  async read({ path, text, isTrusted }: DocumentState, choices: Choices) {
    const earlier: Problem[] = (this.problems = []);
    const configFile = await findConfig(dirname(path));
    const config = configFile?.settings ?? {};
    const registry = await configRegistry(configFile, isTrusted, earlier);
    const { labelColumn, columns, frequencyUnit } = config;
    const parse = (sampleRate: number | undefined) => {
      const options: LabelOptions = {
        name: path,
        labelColumn,
        columns,
        frequencyUnit,
        sampleRate,
        registry,
        badRows: "collect",
      };
      const file = parseLabels(text, options);
      this.problems = [...earlier, ...file.problems];
      this.recordings = listRecordings(file);
      const numbered: LabelFile = {
        ...file,
        regions: file.regions.map((region, fileIndex): FileRegion => ({ ...region, fileIndex })),
      };
      const wanted =
        this.recordings.find((name) => name === choices.recording) ??
        file.regions.find((region) => region.recording)?.recording ??
        this.recordings[0];
      return {
        options,
        file,
        labels: selectRecording(numbered, this.recordings.length > 1 ? wanted : undefined),
      };
    };

    let parsed = parse(config.sampleRate);
    const key = JSON.stringify([parsed.labels.recording, choices.signal, config]);
    if (this.#opened?.key !== key) {
      const found =
        choices.signal === undefined
          ? await findRecording(path, {
              recording: parsed.labels.recording,
              signalDir: config.signalDir,
              registry,
            })
          : { path: choices.signal, problems: [] };
      if (found.path === undefined)
        throw new TfmError(
          "needs-recording",
          found.problems[0]!.message.replace(/ Name it with .*/, ""),
        );
      this.#opened = {
        key,
        recording: await openRecording(found.path, { ...config, registry }, parsed.labels),
        problems: found.problems,
      };
    }
    const { recording } = this.#opened;
    const countsSamples =
      parsed.file.timeUnit === "samples" || parsed.file.sampleRate !== undefined;
    if (countsSamples && recording.sampleRate !== undefined) parsed = parse(recording.sampleRate);
    const channel = choices.channel ?? config.channel;
    const fitted = fitLabels(
      parsed.labels,
      recording,
      channel !== undefined && channel < recording.channels ? channel : undefined,
    );
    this.problems.push(...this.#opened.problems, ...recording.problems);
    return {
      ...parsed,
      ...fitted,
      regions: fitted.regions as readonly FileRegion[],
      recording,
      config,
      registry,
      key,
    };
  }
}

export type Reading = Awaited<ReturnType<DocumentReader["read"]>>;
