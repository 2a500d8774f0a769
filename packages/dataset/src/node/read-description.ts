import { stat } from "node:fs/promises";
import { join } from "node:path";
import { TfmError } from "@tfm/core";
import { fileSource } from "@tfm/core/node";
import { decodeText, isJsonObject, type JsonObject, parseJson } from "@tfm/core/text";
import { DATASET_VERSION, type DatasetDescription } from "../description.js";

const LARGEST_FILE = 256 * 2 ** 20;

const isNumbers = (value: unknown, length: unknown) =>
  Array.isArray(value) && value.length === length && value.every(Number.isFinite);
const isPositive = (value: unknown) => typeof value === "number" && value > 0;

function isTiling(tiling: unknown): boolean {
  if (!isJsonObject(tiling) || !isNumbers(tiling.shape, 2)) return false;
  const [rows, columns] = tiling.shape as [number, number];
  return (
    [rows, columns, tiling.sampleRate, tiling.duration, tiling.stride].every(isPositive) &&
    Number.isFinite(tiling.origin) &&
    isNumbers(tiling.frequencyEdges, rows + 1)
  );
}

function damagedKey(json: JsonObject): string | undefined {
  const checks = {
    formatVersion: json.formatVersion === DATASET_VERSION,
    format: typeof json.format === "string",
    classes: Array.isArray(json.classes) && json.classes.every((name) => typeof name === "string"),
    spectrogram: isJsonObject(json.spectrogram),
    tiling: isTiling(json.tiling),
    orientation: isJsonObject(json.orientation),
    dbRange: isNumbers(json.dbRange, 2),
    ignore: Array.isArray(json.ignore ?? []),
    ignoreValue: isPositive(json.ignoreValue ?? 1),
    tighten: isPositive(json.tighten ?? 1),
    normalize: typeof (json.normalize ?? "") === "string",
    contour: typeof (json.contour ?? "") === "string",
    mix: json.mix === undefined || json.mix === true,
    iq: json.iq === undefined || json.iq === true,
    timeExpansion: isPositive(json.timeExpansion ?? 1),
    recordings: Array.isArray(json.recordings) && json.recordings.every(isJsonObject),
  };
  return Object.entries(checks).find(([, isSound]) => !isSound)?.[0];
}

/** The dataset.json of an export, given as that file or its folder. */
export async function readDatasetDescription(path: string): Promise<DatasetDescription> {
  const file = (await stat(path).catch(() => undefined))?.isDirectory()
    ? join(path, "dataset.json")
    : path;
  const source = await fileSource(file);
  try {
    const json =
      source.size > LARGEST_FILE
        ? undefined
        : parseJson(decodeText(await source.read(0, source.size)).text).value;
    const version = isJsonObject(json) ? json.formatVersion : undefined;
    if (typeof version === "number" && version > DATASET_VERSION) {
      throw new TfmError(
        "newer-format-version",
        `This export has format version ${version}, and this tfm reads up to version ${DATASET_VERSION}. Upgrade tfm.`,
      );
    }
    const key = damagedKey(isJsonObject(json) ? json : {});
    if (key === undefined) return json as DatasetDescription;
    throw new TfmError(
      "invalid-dataset",
      `"${key}" is missing or damaged, so this is not the dataset.json of a tfm export. Name an export's folder.`,
    );
  } catch (cause) {
    throw cause instanceof TfmError
      ? new TfmError(cause.code, cause.detail, { file, line: cause.line, cause })
      : cause;
  }
}
