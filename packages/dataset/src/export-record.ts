// What an export remembers so that it can be updated: all that must stay as it was.
import type { DatasetRecording, TileSettings } from "./description.js";
import { numberedTile } from "./tile-ids.js";

export const RECORD_VERSION = 1;

/** A recording that the export has, or once had. */
export interface KnownRecording {
  readonly name: string;
  /** In seconds. */
  readonly duration: number;
  readonly group: string;
  readonly split: string;
  /** If it is divided by time. */
  readonly blocks?: DatasetRecording["blocks"];
  /** The start of its tiles' ids. Absent for one that is gone, or had none. */
  readonly stem?: string;
  /** Of an excerpt of its samples, by which it is known under another name. */
  readonly fingerprint?: string;
  /** Of all its samples, and the stamp of the file that they were read from. Only for a likely copy. */
  readonly digest?: readonly [hash: string, stamp: string];
  /** Set if it is no longer among the inputs. If it comes back, so does its split. */
  readonly isGone?: true;
}

/** Tiles of one track whose numbers and image ids count up together. */
export type TileRange = readonly [track: string, number: number, imageId: number, length: number];

/** Which tiles a unit holds. */
export interface UnitLayout {
  readonly split: string;
  readonly number: number;
  readonly tiles: readonly TileRange[];
}

export interface ExportRecord {
  readonly formatVersion: number;
  /** Those that an update repeats, by their names in the library. */
  readonly options: Readonly<Record<string, unknown>>;
  readonly settings: TileSettings;
  /** Shares by split. */
  readonly split: Readonly<Record<string, number>>;
  /** For recordings whose labels name no channel. Empty for the first. */
  readonly channels: readonly number[];
  readonly recordings: readonly KnownRecording[];
  readonly units: readonly UnitLayout[];
  /** No id is ever given to a second tile, so old predictions cannot land on it. */
  readonly nextImageId: number;
}

/** Tiles with ids such as "dawn_c0_000012", in few words. */
export function rangesOfTiles(tiles: readonly { id: string; imageId: number }[]): TileRange[] {
  const ranges: [string, number, number, number][] = [];
  for (const { id, imageId } of tiles) {
    const at = id.lastIndexOf("_");
    const [track, number] = [id.slice(0, at), Number(id.slice(at + 1))];
    const last = ranges.at(-1);
    if (last?.[0] === track && last[1] + last[3] === number && last[2] + last[3] === imageId)
      last[3]++;
    else ranges.push([track, number, imageId, 1]);
  }
  return ranges;
}

/** Each tile's unit and image id, by its id. */
export function tilePlaces(units: readonly UnitLayout[]) {
  const places = new Map<string, { readonly unit: UnitLayout; readonly imageId: number }>();
  for (const unit of units)
    for (const [track, number, imageId, length] of unit.tiles)
      for (let i = 0; i < length; i++)
        places.set(numberedTile(track, number + i), { unit, imageId: imageId + i });
  return places;
}
