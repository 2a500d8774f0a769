import type { Interval } from "@tfm/dsp";
import type { Box } from "../messages.js";
import { rowScale, wholeOf, within } from "./axes.js";
import type { Store } from "./store.js";

/** A recording of more columns than this opens on its first region, not on all of it. */
const [MOST_AT_FIRST, COLUMNS_AT_FIRST] = [16384, 4096];
const LEAST_CELLS = 8;

const scaled = ([from, to]: Interval, factor: number, pivot = (from + to) / 2): Interval => [
  pivot + (from - pivot) * factor,
  pivot + (to - pivot) * factor,
];
const shifted = ([from, to]: Interval, share: number): Interval => [
  from + share * (to - from),
  to + share * (to - from),
];

/** Moves the view. The frequency axis moves in rows, so that a mel axis keeps its scale. */
export class Navigation {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  get view(): Box {
    return this.#store.saved.view ?? wholeOf(this.#store.scene!.picture);
  }

  /** Keeps the view of an earlier picture where it fits this one. */
  start(): void {
    const { picture, labels } = this.#store.scene!;
    const first = Math.max(0, (labels.limits[0] ?? 0) - (COLUMNS_AT_FIRST / 10) * picture.step);
    const opening: Partial<Box> =
      picture.columns > MOST_AT_FIRST
        ? { time: [first, first + COLUMNS_AT_FIRST * picture.step] }
        : {};
    this.show(this.#store.saved.view ?? { ...this.#maskedPart(), ...opening });
  }

  show({ time = this.view.time, band = this.view.band }: Partial<Box>): void {
    const { picture } = this.#store.scene!;
    const whole = wholeOf(picture);
    const { toRow, toHertz } = rowScale(picture);
    const rows = within(
      [toRow(band[0]), toRow(band[1])],
      [toRow(whole.band[0]), toRow(whole.band[1])],
      LEAST_CELLS,
    );
    this.#store.save(
      {
        view: {
          time: within(time, whole.time, LEAST_CELLS * picture.step),
          band: [toHertz(rows[0]), toHertz(rows[1])],
        },
      },
      "view",
    );
  }

  showAll(): void {
    this.show(this.#maskedPart());
  }

  /** All of the recording, in the band of the settings. Zooming out shows the other rows. */
  #maskedPart(): Box {
    const { picture, band } = this.#store.scene!;
    return { time: wholeOf(picture).time, band };
  }

  #changeBand(change: (rows: Interval, toRow: (hertz: number) => number) => Interval): Interval {
    const { toRow, toHertz } = rowScale(this.#store.scene!.picture);
    const [low, high] = change([toRow(this.view.band[0]), toRow(this.view.band[1])], toRow);
    return [toHertz(low), toHertz(high)];
  }

  /** A factor above 1 shows more. */
  zoomTime(factor: number, pivot?: number): void {
    this.show({ time: scaled(this.view.time, factor, pivot) });
  }

  zoomBand(factor: number, pivot?: number): void {
    this.show({
      band: this.#changeBand((rows, toRow) =>
        scaled(rows, factor, pivot === undefined ? undefined : toRow(pivot)),
      ),
    });
  }

  /** By shares of the view. */
  pan(later: number, higher: number): void {
    this.show({
      time: shifted(this.view.time, later),
      band: this.#changeBand((rows) => shifted(rows, higher)),
    });
  }

  /** Moves as little as it takes to see a box. */
  bringIntoView({ time, band }: Box): void {
    const { view } = this;
    const isSeen = (own: Interval, shown: Interval) => own[0] < shown[1] && own[1] > shown[0];
    const around = (own: Interval, shown: Interval) =>
      isSeen(own, shown)
        ? shown
        : shifted(shown, (own[0] + own[1] - shown[0] - shown[1]) / 2 / (shown[1] - shown[0]));
    this.show({ time: around(time, view.time), band: around(band, view.band) });
  }

  /** A view with a box in its middle and some room on each side, at today's zoom if that suits it. */
  around({ time, band }: Box): Box {
    const { view } = this;
    const [own, shown] = [time[1] - time[0], view.time[1] - view.time[0]];
    const span =
      shown > 1.5 * own && shown < 20 * own
        ? shown
        : Math.max(6 * own, 100 * this.#store.scene!.picture.step);
    const isSeen = band[0] >= view.band[0] && band[1] <= view.band[1];
    const middle = (time[0] + time[1]) / 2;
    return {
      time: [middle - span / 2, middle + span / 2],
      band: isSeen ? view.band : this.#maskedPart().band,
    };
  }

  /** Puts a time in the middle of the view. */
  goTo(seconds: number): void {
    const [from, to] = this.view.time;
    this.show({ time: [seconds - (to - from) / 2, seconds + (to - from) / 2] });
  }

  zoomTo({ time }: Box): void {
    this.show({ time: scaled(time, 4) });
  }
}
