import { readFile, stat } from "node:fs/promises";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import { TfmError } from "@tfm/core";
import { withForwardSlashes } from "@tfm/core/internal/node";
import { fileError, writeFiles } from "@tfm/core/node";
import { decodeText, parseJson } from "@tfm/core/text";
import type { Interval } from "@tfm/dsp";
import { asObject, checkConfig, FORMAT_VERSION } from "./check.js";
import type { AnyConfig, TfmConfig } from "./settings.js";

const FILE_NAME = "tfm.config.json";
/** In bytes. Enough to rename tens of thousands of classes. */
const LARGEST_FILE = 4 << 20;

/** Gives errors their file, and makes a wrong setting bad input rather than bad usage. */
function placed(cause: unknown, file: string): unknown {
  if (!(cause instanceof TfmError)) return fileError(cause, file);
  const code = cause.code.endsWith("-option") ? "invalid-config" : cause.code;
  return new TfmError(code, cause.detail, { file, line: cause.line, cause });
}

async function textAt(path: string): Promise<string | undefined> {
  const found = await stat(path).catch(() => undefined);
  if (!found?.isFile()) return undefined;
  if (found.size > LARGEST_FILE) {
    const message = `A config file may have up to ${LARGEST_FILE >> 20} MB. Keep only settings in it.`;
    throw new TfmError("invalid-config", message);
  }
  const { text, encoding } = decodeText(await readFile(path));
  if (encoding?.startsWith("utf")) return text;
  // A guess at the code page could change the names of columns and classes.
  throw new TfmError("invalid-config", "This file is not in UTF-8. Save it again as UTF-8.");
}

/** A file that was only just created is empty. */
const contentOf = (text: string) => (text.trim() === "" ? {} : asObject(parseJson(text).value));

/** The settings, with `change` applied to those that are paths. */
function withPaths<Settings extends Pick<TfmConfig, "signalDir" | "splits">>(
  settings: Settings,
  change: (path: string) => string,
): Settings {
  const changed = (["signalDir", "splits"] as const).flatMap((key) => {
    const path = settings[key];
    return path === undefined ? [] : [[key, change(path)] as const];
  });
  return { ...settings, ...Object.fromEntries(changed) };
}

/**
 * The nearest `tfm.config.json` in `folder` or above it, checked. Paths come back absolute. Its
 * `channel` may be "mix": to look at that, keep the settings as a `TfmConfig<number | "mix">`.
 */
export async function findConfig(
  folder: string,
): Promise<{ path: string; settings: TfmConfig } | undefined> {
  const path = join(resolve(folder), FILE_NAME);
  const here = dirname(path);
  try {
    const text = await textAt(path);
    if (text !== undefined) {
      return {
        path,
        settings: withPaths(checkConfig(contentOf(text)), (each) => resolve(here, each)),
      };
    }
  } catch (cause) {
    throw placed(cause, path);
  }
  return dirname(here) === here ? undefined : findConfig(dirname(here));
}

/** Relative to the file and with forward slashes, so that the folder can move between machines. */
const portable = (changes: AnyConfig, path: string) =>
  withPaths(changes, (each) =>
    isAbsolute(each) ? withForwardSlashes(relative(dirname(path), each)) || "." : each,
  );

/**
 * Creates or updates the config file at `path`. Other keys stay, and an undefined value removes
 * its key. Nothing is written unless the result would read back.
 */
export async function saveConfig(
  path: string,
  changes: TfmConfig<number | "mix", Interval | "auto">,
): Promise<void> {
  try {
    const old = await textAt(path);
    const content = old === undefined ? { formatVersion: FORMAT_VERSION } : contentOf(old);
    const indent = /^[ \t]+(?=")/m.exec(old ?? "")?.[0] ?? 2;
    const text = `${JSON.stringify({ ...content, ...portable(changes, path) }, null, indent)}\n`;
    checkConfig(JSON.parse(text));
    await writeFiles({ [path]: old?.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text });
  } catch (cause) {
    throw placed(cause, path);
  }
}
