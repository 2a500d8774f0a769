import { type OptionSchema, type Problem, TfmError } from "@tfm/core";
import {
  type Interval,
  labelSpectrogramOptions,
  listSpectrogramTypes,
  type SpectrogramOptions,
  spectrogramSchema,
} from "@tfm/dsp";
import { editLabels, type LabelEdit, listLabelFormats, NO_LABEL } from "@tfm/labels";
import { checkClassNames, checkRegions, listMaskFormats, suggestSpectrogram } from "@tfm/mask";
import { colormapNames } from "@tfm/render";
import type { Choices, DocumentState, FromEngine, Scene, ToEngine } from "../messages.js";
import { paletteOf, suggestDbRange } from "./db-range.js";
import { compareWithDisk } from "./disk-copy.js";
import { toFileEdit } from "./file-edit.js";
import { maskLabels } from "./mask-labels.js";
import { DocumentReader, type FileRegion, type Reading } from "./read-document.js";
import { soundOf } from "./sound.js";
import { TileQueue } from "./tile-queue.js";
import { Tiler } from "./tiles.js";

const messageOf = (error: unknown) =>
  error instanceof TfmError
    ? error.line === undefined
      ? error.detail
      : `Line ${error.line}: ${error.detail}`
    : String(error);

const isOrdered = ({ time, frequency }: FileRegion) =>
  time[0] <= time[1] && (!frequency || frequency[0] <= frequency[1]);

/** What the preview shows now. */
interface Shown {
  readonly document: DocumentState;
  readonly reading: Reading;
  readonly regions: readonly FileRegion[];
  readonly badRows: number;
  readonly readOnly: string | undefined;
}

/** All the work behind one preview: reading, checking, masks, tiles, sound and edits. */
export class Engine {
  readonly #send: (message: FromEngine) => void;
  readonly #reader = new DocumentReader();
  #document: DocumentState | undefined;
  #choices: Choices | undefined;
  #shown: Shown | undefined;
  #damage: Awaited<ReturnType<typeof compareWithDisk>>;
  /** The automatic spectrogram of each recording, kept so that typing does not change the picture. */
  readonly #suggested = new Map<string, SpectrogramOptions>();
  #view: { key: string; tiler: Tiler; queue: TileQueue; dbRange: Interval } | undefined;
  #pictures = 0;
  #isStale = false;
  #refreshing: Promise<void> | undefined;

  constructor(send: (message: FromEngine) => void) {
    this.#send = send;
  }

  async handle(message: ToEngine): Promise<void> {
    try {
      if (message.kind === "tiles") {
        if (message.picture === this.#view?.tiler.picture.id)
          this.#view.queue.want(message.sharp, message.rough);
      } else if (message.kind === "edit") this.#edit(message.version, message.edit);
      else if (message.kind === "sound") {
        const reading = this.#shown?.reading;
        if (reading)
          this.#send({
            kind: "sound",
            ...(await soundOf(reading.source, reading.channel, message)),
          });
      } else {
        if (message.kind === "choose") this.#choices = message.choices;
        else this.#document = message.document;
        this.#isStale = true;
        await (this.#refreshing ??= this.#refresh());
      }
    } catch (error) {
      this.#send({ kind: "refused", message: messageOf(error) });
    }
  }

  /** Changes that arrive meanwhile are taken together in one more round. */
  async #refresh(): Promise<void> {
    await Promise.resolve();
    while (this.#isStale && this.#document && this.#choices) {
      this.#isStale = false;
      const { path } = this.#document;
      await this.#show(this.#document, this.#choices).catch((error: unknown) => {
        const { code = "unexpected", line, file = path } = error instanceof TfmError ? error : {};
        const own: Problem[] =
          line === undefined
            ? []
            : [{ severity: "error", code, message: (error as TfmError).detail, file, line }];
        this.#send({ kind: "problems", problems: [...this.#reader.problems, ...own] });
        const needsRecording =
          code === "needs-recording" || (file !== path && !file.endsWith("tfm.config.json"));
        this.#send({
          kind: "trouble",
          message: messageOf(error),
          needsRecording,
          recordings: this.#reader.recordings,
        });
      });
    }
    this.#refreshing = undefined;
  }

  async #viewOf(
    { key: recording, source, channel, regions, registry }: Reading,
    wanted: SpectrogramOptions | undefined,
  ) {
    if (!this.#suggested.has(recording))
      this.#suggested.set(recording, suggestSpectrogram(regions, source));
    const given = wanted ?? this.#suggested.get(recording)!;
    const options = labelSpectrogramOptions(given.type, given, { registry });
    const key = JSON.stringify([recording, channel, options]);
    if (this.#view?.key !== key) {
      const tiler = new Tiler(++this.#pictures, source, channel, options, registry);
      const queue = new TileQueue(
        tiler,
        (tile) => this.#send({ kind: "tile", tile }),
        (error) => this.#send({ kind: "refused", message: messageOf(error) }),
      );
      this.#view?.queue.want([], []);
      this.#view = {
        key,
        tiler,
        queue,
        dbRange: await suggestDbRange(tiler, regions.filter(isOrdered)),
      };
    }
    return { ...this.#view, options };
  }

  async #show(given: DocumentState, choices: Choices): Promise<void> {
    if (!given.isDirty) this.#damage = await compareWithDisk(given);
    const document = given.isDirty ? given : { ...given, text: this.#damage?.text ?? given.text };
    const reading = await this.#reader.read(document, choices);
    const { config, source, file, registry } = reading;
    const regions = reading.regions.filter(isOrdered);
    const errors = this.#reader.problems.filter(({ severity }) => severity === "error");
    const badRows = errors.length + reading.regions.length - regions.length;

    const {
      tiler,
      options: spectrogram,
      dbRange: automatic,
    } = await this.#viewOf(reading, choices.spectrogram ?? config.spectrogram);
    const {
      colormap = config.colormap ?? "viridis",
      dbRange = config.dbRange ?? automatic,
      partialBins = config.partialBins ?? false,
    } = choices;
    const listed =
      choices.priority ?? (config.priority === "error" ? undefined : config.priority) ?? "smallest";
    // A class that was just typed is not in the config's list yet, and loses to all that are.
    const priority =
      typeof listed === "string"
        ? listed
        : [...new Set([...listed, ...regions.map(({ value }) => String(value ?? NO_LABEL))])];

    const own = new Set(reading.regions.map(({ fileIndex }) => fileIndex));
    const others = file.regions.filter((_, index) => !own.has(index));
    const isHalfTyped = given.isDirty && badRows > (this.#shown?.badRows ?? Infinity);
    if (isHalfTyped) {
      const line = errors[0]?.line ?? reading.regions.find((region) => !isOrdered(region))?.line;
      const message = `Line ${line ?? "?"} cannot be used as it stands, so this is the last good picture.`;
      this.#send({
        kind: "trouble",
        message,
        needsRecording: false,
        recordings: this.#reader.recordings,
      });
    } else {
      const isEditable = listLabelFormats(registry).some(
        ({ name, edit }) => name === file.format && edit !== undefined,
      );
      const readOnly =
        this.#damage?.reason ??
        (isEditable
          ? undefined
          : `tfm only reads ${file.format} files. Convert this one with tfm convert to edit its boxes.`);
      const scene: Scene = {
        picture: tiler.picture,
        labels: maskLabels(
          regions,
          tiler.plan.getGrid({ size: config.size, band: config.band }),
          { maskPriority: priority, includePartialBins: partialBins },
          document.version,
        ),
        settings: {
          spectrogram,
          colormap,
          dbRange,
          partialBins,
          priority: listed,
          maskFormat: choices.maskFormat ?? config.maskFormat ?? "pixel",
        },
        maskFormats: listMaskFormats(registry).map(({ name }) => name),
        plugins: registry?.plugins.map(({ path }) => path) ?? [],
        palette: paletteOf(colormap),
        types: listSpectrogramTypes(registry).map((type) => ({
          name: type.name,
          description: type.description,
          // Without the functions that some options have, which cannot leave this thread.
          schema: JSON.parse(JSON.stringify(spectrogramSchema(type))) as OptionSchema,
        })),
        colormaps: colormapNames,
        recordings: this.#reader.recordings,
        recording: reading.labels.recording,
        otherLines: Uint32Array.from(others, ({ line = 0 }) => line),
        readOnly,
        notice:
          badRows > 0
            ? "Some rows cannot be used, and are not drawn. See the Problems panel."
            : tiler.plan.problems[0]?.message,
      };
      this.#shown = { document, reading, regions, badRows, readOnly };
      this.#send({ kind: "scene", scene });
    }

    const checks = {
      file: document.path,
      signal: source,
      spectrogram,
      registry,
      maskSize: config.size,
      includePartialBins: partialBins,
    };
    // Rows of other recordings and channels are checked as far as they can be on their own.
    const alone = others.flatMap((region) => checkRegions([region], { file: document.path }));
    const problems = [
      ...this.#reader.problems,
      ...checkRegions(reading.regions, checks),
      ...alone.filter(({ code }) => code !== "wrong-units"),
      ...checkClassNames([file]),
    ];
    this.#send({ kind: "problems", problems });
  }

  #edit(version: number, edit: LabelEdit): void {
    const shown = this.#shown;
    if (shown?.document.version !== version || this.#document?.version !== version) {
      throw new TfmError(
        "cannot-edit",
        "The text has changed since this picture was drawn. Mend any half-typed row, and try again.",
      );
    }
    if (shown.readOnly !== undefined) throw new TfmError("cannot-edit", shown.readOnly);
    const edits = editLabels(
      shown.document.text,
      toFileEdit(edit, shown.regions, shown.reading),
      shown.reading.options,
    );
    this.#send({ kind: "textEdits", version, edits });
  }
}
