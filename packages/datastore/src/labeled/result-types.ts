// How the types of the two datastores follow from the label names and the options.
import type { TFMap } from "@tfm/dsp";
import type { LabelData, LabelDefinition, MemberSignal } from "@tfm/labels";
import type { MaskOf, PixelType } from "@tfm/mask";
import type { Image } from "@tfm/render";
import type { Datastore } from "../protocol/datastore.js";
import type { MemberInfo } from "../signals/member.js";
import type { MaskInfo } from "./label-masks.js";
import type { TimeFrequencyOptions } from "./options.js";

type Key = keyof TimeFrequencyOptions;

/** The values given for these options, with `undefined` for each that may be left out. */
type Given<Options, Keys extends Key> = Keys extends keyof Options ? Options[Keys] : undefined;

/** `Yes` if one of the options is surely given, `No` if none can be, and else either. */
type IfAny<Options, Keys extends Key, Yes, No> = [Given<Options, Keys>] extends [undefined]
  ? No
  : true extends { [Each in Keys]: undefined extends Given<Options, Each> ? false : true }[Keys]
    ? Yes
    : Yes | No;

type IfTimeFrequency<Options, Yes, No> = IfAny<Options, Exclude<Key, "registry">, Yes, No>;

type Picture<Options, Format = Given<Options, "timeFrequencyMapFormat">> = Format extends "image"
  ? Image
  : Format extends "map"
    ? TFMap
    : IfAny<Options, "timeFrequencyImageSize" | "colormap" | "dbRange", Image, TFMap>;

type Pixels<Type> = Type extends PixelType ? Type : "perpixel";

type Mask<Options, Format = Given<Options, "timeFrequencyLabelFormat">> = MaskOf<
  Format extends "mask" | undefined ? "pixel" : Format,
  Pixels<Given<Options, "pixelType">>
>;

type Named<Definition, Name> = [Extract<Definition, { name: Name }>] extends [never]
  ? LabelDefinition
  : Extract<Definition, { name: Name }> & LabelDefinition;

/**
 * `Drawn` for a time-frequency label, and `Plain` for another. A label that is known only at run
 * time is surely the first kind if it is alone, since the options need one.
 */
type ByKind<Label extends LabelDefinition, IsAlone, Drawn, Plain> = IsAlone extends true
  ? Drawn
  : { roiTimeFrequency: Drawn; attribute: Plain; roi: Plain; point: Plain }[Label["labelType"]];

type OneLabel<Label extends LabelDefinition, IsAlone, Options> = {
  data: IfTimeFrequency<
    Options,
    ByKind<Label, IsAlone, Mask<Options>, LabelData<Label>>,
    LabelData<Label>
  >;
  info: IfTimeFrequency<Options, ByKind<Label, IsAlone, MaskInfo, unknown>, unknown>;
};

type Labels<Definition, Names extends readonly string[], Options, Part extends "data" | "info"> =
  | (1 extends Names["length"] ? OneLabel<Named<Definition, Names[0]>, true, Options>[Part] : never)
  | (Names["length"] extends 1
      ? never
      : ByName<
          {
            readonly [Name in Names[number]]: OneLabel<
              Named<Definition, Name>,
              false,
              Options
            >[Part];
          },
          Part
        >);

type ByName<Values, Part> = Part extends "info" ? { readonly labels: Values } : Values;

/** What `createDatastores` gives: an item a member in both, in the set's order. */
export interface LabeledDatastores<
  Definition extends LabelDefinition = LabelDefinition,
  Names extends readonly string[] = readonly string[],
  Options = TimeFrequencyOptions,
> {
  readonly signals: Datastore<
    IfTimeFrequency<Options, Picture<Options>, readonly MemberSignal[]>,
    MemberInfo & { readonly sampleRate?: number }
  >;
  /** For one name, that label. For several, an object by name, with each one's info in `info.labels`. */
  readonly labels: Datastore<
    Labels<Definition, Names, Options, "data">,
    MemberInfo & Labels<Definition, Names, Options, "info">
  >;
}
