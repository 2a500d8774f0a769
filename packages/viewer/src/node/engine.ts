import { type Problem, TfmError } from "@tfm/core";
import type { SpectrogramOptions } from "@tfm/dsp";
import {
  channelMap,
  type ChannelView,
  isOrdered,
  outlineChannel,
  sourceOf,
  tileProject,
  withoutReversed,
  withSettings,
} from "@tfm/project/internal";
import type {
  Choices,
  DocumentState,
  FromEngine,
  Scene,
  SoundRequest,
  ToEngine,
} from "../messages.js";
import { Companions } from "./companions.js";
import { toFileEdit } from "./file-edit.js";
import type { Damage, EngineHost } from "./host.js";
import { openView, settingsOf, shownChannel } from "./open-view.js";
import { Pictures } from "./pictures.js";
import { DocumentReader, type FileRegion, type Reading } from "./read-document.js";
import { saveSettings } from "./save-settings.js";
import { problemsOf, sceneOf, type Showing, whyNotEditable } from "./scene.js";
import { soundOf } from "./sound.js";
import { NEEDS_COLUMN, staleColumns, textEditsFor } from "./text-edits.js";
import { tightener } from "./tightened.js";

const messageOf = (error: unknown) =>
  error instanceof TfmError
    ? error.line === undefined
      ? error.detail
      : `Line ${error.line}: ${error.detail}`
    : String(error);

/** In ms. Checks and the project's list wait this long, so that the picture and the next edit come first. */
const QUIET_TIME = 300;
/** They wait so this often, for a page that asks for no picture. */
const MOST_WAITS = 5;
/** With more regions than this, the boxes are shown first, and their mask when all is quiet. */
const MOST_AT_ONCE = 5000;
/** The same for a file's first picture, for which no code is warm yet. */
const MOST_AT_FIRST = 500;

type Request<Kind> = Extract<ToEngine, { kind: Kind }>;

/** What the preview shows now. */
interface Shown extends Showing {
  readonly text: string;
  readonly badRows: number;
  readonly readOnly: string | undefined;
  tighten?: ReturnType<typeof tightener>;
}

/** All the work behind one preview: reading, checking, masks, tiles, sound and edits. */
export class Engine {
  readonly #send: (message: FromEngine) => void;
  readonly #host: EngineHost;
  readonly #reader: DocumentReader;
  readonly #pictures: Pictures;
  readonly #companions: Companions;
  #document: DocumentState | undefined;
  #choices: Choices | undefined;
  #shown: Shown | undefined;
  #damage: Damage | undefined;
  /** The automatic spectrogram of each recording and channel, as it was last chosen. */
  readonly #automatic = new Map<string, SpectrogramOptions>();
  #tightening: Request<"tighten"> | undefined;
  #later: NodeJS.Timeout | undefined;
  #isStale = false;
  #refreshing: Promise<void> | undefined;

  constructor(send: (message: FromEngine) => void, host: EngineHost = {}) {
    this.#send = send;
    this.#host = host;
    this.#reader = new DocumentReader(host);
    this.#companions = new Companions(send);
    this.#pictures = new Pictures(
      (tile) => send({ kind: "tile", tile }),
      (error) => this.#refuse(error),
    );
  }

  async handle(message: ToEngine): Promise<void> {
    try {
      await this.#answer(message);
    } catch (error) {
      this.#refuse(error);
    }
  }

  /** Stops all work that is under way or waits. */
  close(): void {
    clearTimeout(this.#later);
    this.#document = undefined;
    this.#pictures.current?.queue.want([], []);
  }

  #answer(message: ToEngine): Promise<void> | void {
    const { current } = this.#pictures;
    switch (message.kind) {
      case "tiles":
        return message.picture === current?.tiler.picture.id
          ? current.queue.want(message.sharp, message.rough)
          : undefined;
      case "edit":
        return this.#edit(message);
      case "sound":
        return this.#play(message);
      case "details":
        return this.#showDetails(message.region);
      case "tighten":
        return this.#showTightened(message);
      case "decide":
        return this.#companions.decide(message.key, message.decision);
      case "gallery":
        return this.#companions.showGallery(message.value, message.first);
      case "saveSettings":
        return saveSettings(this.#document!, this.#choices ?? {}).then((text) =>
          this.#send({ kind: "notice", message: text }),
        );
      default:
        if (message.kind === "choose") this.#choices = message.choices;
        else this.#companions.watch((this.#document = message.document).path);
        this.#isStale = true;
        clearTimeout(this.#later);
        return (this.#refreshing ??= this.#refresh());
    }
  }

  #refuse(error: unknown): void {
    const needsColumn = error instanceof TfmError && error.code === NEEDS_COLUMN;
    this.#send({ kind: "refused", message: messageOf(error), ...(needsColumn && { needsColumn }) });
  }

  /** Unless the document changes first. */
  #whenQuiet(work: () => Promise<void>, waits = MOST_WAITS): void {
    const { quietTime = QUIET_TIME } = this.#host;
    clearTimeout(this.#later);
    this.#later = setTimeout(() => {
      if (quietTime > 0 && waits > 0 && this.#pictures.current?.queue.isAwaited)
        this.#whenQuiet(work, waits - 1);
      else work().catch((error: unknown) => this.#refuse(error));
    }, quietTime);
  }

  #sendTrouble(message: string, needsRecording = false): void {
    this.#send({ kind: "trouble", message, needsRecording, recordings: this.#reader.recordings });
  }

  /** Changes that arrive meanwhile are taken together in one more round. */
  async #refresh(): Promise<void> {
    await Promise.resolve();
    while (this.#isStale && this.#document && this.#choices) {
      this.#isStale = false;
      const [document, choices] = [this.#document, this.#choices];
      if (document.path !== this.#shown?.reading.file.name) this.#shown = undefined;
      await this.#show(document, choices).catch((error: unknown) => {
        this.#showFailure(error, document.path);
        this.#whenQuiet(() => this.#companions.showOverview(document, choices));
      });
    }
    this.#refreshing = undefined;
  }

  #showFailure(error: unknown, path: string): void {
    const {
      code = "unexpected",
      line,
      file = path,
      detail = "",
    } = error instanceof TfmError ? error : {};
    const own: Problem[] =
      line === undefined ? [] : [{ severity: "error", code, message: detail, file, line }];
    this.#send({ kind: "problems", problems: [...this.#reader.problems, ...own] });
    const isOfRecording = file !== path && !file.endsWith("tfm.config.json");
    this.#sendTrouble(messageOf(error), code === "needs-recording" || isOfRecording);
  }

  /**
   * The view with its grid. An automatic spectrogram stays while there are unsaved changes, so that
   * typing does not change the picture. Once they are saved, it is the one that the command chooses.
   */
  #layOut(reading: Reading, given: ChannelView, isDirty: boolean) {
    const key = JSON.stringify([reading.key, shownChannel(given)]);
    const chosen = given.project.settings.spectrogram;
    const view = withSettings(given, {
      spectrogram: chosen ?? (isDirty ? this.#automatic.get(key) : undefined),
    });
    const tiles = tileProject(view.project);
    const map = channelMap(view, tiles);
    const spectrogram = map.plan.options;
    if (!chosen) this.#automatic.set(key, spectrogram);
    return { view, tiles, map, spectrogram };
  }

  async #show(document: DocumentState, choices: Choices): Promise<void> {
    const { isDirty, version } = document;
    if (!isDirty) this.#damage = await this.#host.findDamage?.(document);
    const text = isDirty ? document.text : (this.#damage?.text ?? document.text);
    const reading = await this.#reader.read({ ...document, text }, choices);
    const opened = openView(reading, settingsOf(reading, choices));
    const { view, tiles, map, spectrogram } = this.#layOut(reading, opened, isDirty);
    const drawable = withoutReversed(view);
    const isCrowded = drawable.regions.length > (this.#shown ? MOST_AT_ONCE : MOST_AT_FIRST);
    const outline = isCrowded
      ? {
          grid: map.getGrid([0, map.plan.timeResolution]),
          classes: view.project.classes,
          patches: [],
          remarks: [],
        }
      : outlineChannel(drawable, tiles);
    const drawn = { view: drawable, outline };
    const showing = { reading, choices, view, drawn, tiles, version };
    const picture = await this.#pictures.open(reading, view, spectrogram);

    const badRows = [
      ...this.#reader.problems.filter(({ severity }) => severity === "error"),
      ...view.regions.filter((region) => !isOrdered(region)),
    ];
    let scene: Scene | undefined;
    const isHalfTyped = isDirty && badRows.length > (this.#shown?.badRows ?? Infinity);
    if (isHalfTyped) {
      const line = badRows[0]!.line ?? "?";
      this.#sendTrouble(
        `Line ${line} cannot be used as it stands, so this is the last good picture.`,
      );
    } else {
      const readOnly = this.#damage?.reason ?? whyNotEditable(reading);
      const notice =
        badRows.length > 0
          ? `Some rows cannot be used, and are not drawn. ${this.#host.whereProblemsAre ?? ""}`.trim()
          : picture.tiler.plan.problems[0]?.message;
      const predictions = await this.#companions.predictionsFor(showing);
      scene = { ...sceneOf(showing, picture), readOnly, notice, predictions };
      this.#shown = { ...showing, text, badRows: badRows.length, readOnly };
      this.#send({ kind: "scene", scene });
    }
    const { problems } = this.#reader;
    this.#whenQuiet(async () => {
      const whole = isCrowded
        ? { ...showing, drawn: { view: drawable, outline: outlineChannel(drawable, tiles) } }
        : showing;
      if (isCrowded && scene) {
        const predictions = await this.#companions.predictionsFor(whole);
        this.#send({ kind: "scene", scene: { ...scene, ...sceneOf(whole, picture), predictions } });
      }
      this.#send({ kind: "problems", problems: [...problems, ...problemsOf(whole)] });
      await this.#companions.showOverview(document, choices, reading);
    });
  }

  async #play(request: SoundRequest): Promise<void> {
    if (!this.#shown) return;
    const { reading, view } = this.#shown;
    const sound = await soundOf(sourceOf(view, reading.recording), view.channel, request);
    this.#send({ kind: "sound", ...sound });
  }

  #showDetails(region: number): void {
    const cells = Object.entries(this.#shown?.drawn.view.regions[region]?.extra ?? {});
    const columns = cells.map(
      ([name, cell]) => [name, typeof cell === "string" ? cell : JSON.stringify(cell)] as const,
    );
    this.#send({ kind: "details", region, columns });
  }

  /** Of those that arrive meanwhile, as from a slider, only the last is answered. */
  async #showTightened(request: Request<"tighten">): Promise<void> {
    const isBusy = this.#tightening !== undefined;
    this.#tightening = request;
    if (isBusy) return;
    try {
      for (let done; this.#shown && done !== this.#tightening;) {
        const shown = this.#shown;
        const { time, drop } = (done = this.#tightening);
        const mask = await (shown.tighten ??= tightener(shown))(time, drop);
        if (mask) this.#send({ kind: "tightened", time, version: shown.version, ...mask });
      }
    } finally {
      this.#tightening = undefined;
    }
  }

  #edit({ version, edits: asShown, addsColumn }: Request<"edit">): void {
    const shown = this.#shown;
    if (shown?.version !== version || this.#document?.version !== version) {
      throw new TfmError(
        "cannot-edit",
        "The text has changed since this picture was drawn. Mend any half-typed row, and try again.",
      );
    }
    if (shown.readOnly !== undefined) throw new TfmError("cannot-edit", shown.readOnly);
    const { view, drawn, reading } = shown;
    const regions = drawn.view.regions as readonly FileRegion[];
    const edits = asShown.map((edit) => toFileEdit(edit, regions, reading, shownChannel(view)));
    this.#send({
      kind: "textEdits",
      version,
      edits: textEditsFor(shown.text, edits, reading, {
        addsColumn,
        usualColumn: this.#companions.classColumn,
      }),
    });
    const message = staleColumns(edits, reading);
    if (message) this.#send({ kind: "notice", message });
  }
}
