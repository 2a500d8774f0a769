import {
  findPlugin,
  listPlugins,
  type OptionSchema,
  quote,
  type Registry,
  resolveOptions,
  TfmError,
} from "@tfm/core";
import { checkIsOptions, refuseMisspelt } from "@tfm/core/internal";
import type { SpectrogramType } from "./spectrogram-type.js";
import { leakage, type LeakageOptions } from "./spectrogram-types/leakage.js";
import { mel, type MelOptions } from "./spectrogram-types/mel.js";
import { rbw, type RbwOptions } from "./spectrogram-types/rbw.js";
import { stft, type StftOptions } from "./spectrogram-types/stft.js";

/** Options that every spectrogram type has. */
export interface CommonSpectrogramOptions {
  /** The percentage of a segment that the next one shares, in [0, 100). Default 50. */
  readonly overlap: number;
  /** In dB. Lower values become the threshold itself in a dB map, and 0 in a linear one. */
  readonly minimumThreshold?: number;
  /** False gives linear power. Default true. */
  readonly useDecibels: boolean;
}

/** A type's name with its options: plain data, and JSON unless a window is a function. */
export interface SpectrogramOptions extends Partial<CommonSpectrogramOptions> {
  readonly type: string;
  readonly [option: string]: unknown;
}

/** Further spectrogram types, found by name. */
export type SpectrogramRegistry = Registry<"spectrogramTypes", SpectrogramType>;

interface BuiltInOptions {
  leakage: LeakageOptions;
  rbw: RbwOptions;
  stft: StftOptions;
  mel: MelOptions;
}

const commonSchema: OptionSchema<CommonSpectrogramOptions> = {
  overlap: {
    type: "number",
    minimum: 0,
    exclusiveMaximum: 100,
    default: 50,
    unit: "%",
    description: "Overlap of neighbouring segments",
  },
  minimumThreshold: { type: "number", unit: "dB", description: "Lowest level kept" },
  useDecibels: { type: "boolean", default: true, description: "Give dB rather than linear power" },
};

/** The built-in spectrogram types, followed by a registry's. */
export function listSpectrogramTypes(registry?: SpectrogramRegistry): SpectrogramType[] {
  return listPlugins<SpectrogramType>(
    "spectrogram type",
    [leakage, rbw, stft, mel],
    registry?.spectrogramTypes,
  );
}

/** Every option that a type takes, for help texts and controls. */
export function spectrogramSchema(type: SpectrogramType): OptionSchema {
  return { ...type.options, ...commonSchema };
}

function resolveFor(
  type: SpectrogramType,
  given: object,
): SpectrogramOptions & CommonSpectrogramOptions {
  const schema = spectrogramSchema(type) as OptionSchema<CommonSpectrogramOptions>;
  return {
    type: type.name,
    ...resolveOptions<CommonSpectrogramOptions>(`The ${type.name} spectrogram`, schema, given),
  };
}

/** The type that `options` name, and the options checked and with their defaults. */
export function resolveSpectrogram(options: SpectrogramOptions, registry?: SpectrogramRegistry) {
  const { type: name, ...given } = Object(options) as Partial<SpectrogramOptions>;
  if (typeof name !== "string") {
    const message = `The spectrogram options are ${quote(options)} without a type. Make them with labelSpectrogramOptions().`;
    throw new TfmError("invalid-option", message);
  }
  const type = findPlugin("spectrogram type", listSpectrogramTypes(registry), name);
  return { type, options: resolveFor(type, given) };
}

type Resolved<Options> = SpectrogramOptions & CommonSpectrogramOptions & Options;

/** Checks the options of a built-in type (by default `leakage`) and fills in their defaults. */
export function labelSpectrogramOptions<Name extends keyof BuiltInOptions = "leakage">(
  type?: Name,
  options?: Partial<BuiltInOptions[Name] & CommonSpectrogramOptions>,
): Resolved<BuiltInOptions[Name]>;
/** The same for a plugin's type. Calls that take the result need the type in their `registry`. */
export function labelSpectrogramOptions<Options extends object>(
  type: SpectrogramType<Options>,
  options?: Partial<NoInfer<Options> & CommonSpectrogramOptions>,
): Resolved<Options>;
/** The same for a name that is known only at run time. */
export function labelSpectrogramOptions(
  type: string,
  options: Readonly<Record<string, unknown>>,
  context: { readonly registry?: SpectrogramRegistry },
): Resolved<unknown>;
export function labelSpectrogramOptions(
  type: string | SpectrogramType = "leakage",
  options: object = {},
  context: { readonly registry?: SpectrogramRegistry } = {},
): SpectrogramOptions {
  checkIsOptions("labelSpectrogramOptions", options);
  refuseMisspelt("labelSpectrogramOptions", ["registry"], context);
  if (typeof type === "object" && "analyze" in type) return resolveFor(type, options);
  return resolveSpectrogram({ ...options, type }, context.registry).options;
}
