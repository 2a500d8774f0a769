// The shapes of definitions and of the values that they describe.
import type { Interval, SpectrogramOptions } from "@tfm/dsp";
import type { Region, Value } from "../region.js";

/** What a label marks: a whole member, a span of time, an instant, or a box on the spectrogram. */
export type LabelType = "attribute" | "roi" | "point" | "roiTimeFrequency";

/** One row of a `table` value. Rows of a `timetable` also have a `time`, in seconds. */
export type TableRow = Readonly<Record<string, Value | null>>;

type ValueByDataType = {
  logical: boolean;
  categorical: string;
  numeric: number | readonly number[];
  string: string;
  table: readonly TableRow[];
  timetable: readonly (TableRow & { readonly time: number })[];
};

/** What kind of value a label has: logical, categorical, numeric, string, table or timetable. */
export type LabelDataType =
  "logical" | "categorical" | "numeric" | "string" | "table" | "timetable";

/** A value of a label with this data type. */
export type LabelValue<DataType extends LabelDataType = LabelDataType> = ValueByDataType[DataType];

/** What `signalLabelDefinition` gives. Plain, frozen data. */
export interface LabelDefinition<
  Name extends string = string,
  Type extends LabelType = LabelType,
  DataType extends LabelDataType = LabelDataType,
  Sublabel = unknown,
> {
  readonly name: Name;
  readonly labelType: Type;
  readonly labelDataType: DataType;
  /** For `categorical` labels. */
  readonly categories?: readonly string[];
  /** Accepts a value by returning true. It is not saved with a set. */
  validationFunction?(value: LabelValue<DataType>): boolean;
  /** What an attribute starts as, and what a row without a value gets. */
  readonly defaultValue: LabelValue<DataType> | null;
  readonly description: string;
  readonly tag: string;
  /** One level deep. Each row of this label has its own values of them. */
  readonly sublabels: readonly (Sublabel & LabelDefinition)[];
  /** For `roiTimeFrequency` labels: the spectrogram that their masks lie on. */
  readonly timeFrequencyOptions?: SpectrogramOptions;
  /** For `roiTimeFrequency` labels: which of a member's signals they mark, from 0. */
  readonly memberChannel?: number;
}

/** A label's name, or a sublabel's as [parent, child]. */
export type LabelPath = string | readonly [parent: string, child: string];

/** What a row keeps of the label file that it came from. */
type Origin = Pick<
  Region,
  "recording" | "channel" | "line" | "extra" | "wholeClip" | "score" | "ignore"
>;

export interface PlaceByType {
  attribute: unknown;
  roi: Origin & { readonly time: Interval };
  point: Origin & { readonly location: number };
  roiTimeFrequency: Origin & Pick<Region, "time" | "frequency" | "shape">;
}

/** One region or point of a label. An attribute takes this form if it has sublabels. */
export type LabelRow<Definition extends LabelDefinition = LabelDefinition> =
  PlaceByType[Definition["labelType"]] & {
    readonly value: LabelValue<Definition["labelDataType"]> | null;
    readonly sublabels?: MemberLabels<Definition["sublabels"][number]>;
  };

/** The definition called `Name`. One that was added later is known only loosely. */
type Named<Definition, Name> = [Extract<Definition, { name: Name }>] extends [never]
  ? LabelDefinition
  : Extract<Definition, { name: Name }> & LabelDefinition;

/** The definition that `Path` leads to. */
export type DefinitionAt<Definition, Path> = Path extends readonly [infer Parent, infer Child]
  ? Named<Named<Definition, Parent>["sublabels"][number], Child>
  : Named<Definition, Path>;

type AttributeData<Definition extends LabelDefinition> = [Definition["sublabels"][number]] extends [
  never,
]
  ? LabelValue<Definition["labelDataType"]> | null
  : LabelRow<Definition>;

/** What is stored under any label, where its definition is known only at run time. */
export type AnyLabelData = LabelValue | null | AnyRow | readonly AnyRow[];

/** A row of any label. */
export type AnyRow = Partial<PlaceByType["roiTimeFrequency"] & PlaceByType["point"]> & {
  readonly value: LabelValue | null;
  readonly sublabels?: Readonly<Record<string, AnyLabelData>>;
};

/** What is stored under a label: an attribute's value, or a list of rows. */
export type LabelData<Definition extends LabelDefinition> =
  LabelType extends Definition["labelType"]
    ? AnyLabelData
    : Definition["labelType"] extends "attribute"
      ? AttributeData<Definition>
      : readonly LabelRow<Definition>[];

/** A member's labels, by name. */
export type MemberLabels<Definition extends LabelDefinition = LabelDefinition> = {
  readonly [Each in Definition as Each["name"]]: LabelData<Each>;
};

type RowInput<Definition extends LabelDefinition> = PlaceByType[Definition["labelType"]] &
  Partial<Pick<AnyRow, "sublabels">> & {
    readonly value?: LabelValue<Definition["labelDataType"]> | null;
  };

/** What `setLabelValue` takes: an attribute's value, or one row or several. */
export type LabelInput<Definition extends LabelDefinition> =
  LabelType extends Definition["labelType"]
    ? AnyLabelData | Partial<AnyRow> | readonly Partial<AnyRow>[]
    : Definition["labelType"] extends "attribute"
      ? LabelValue<Definition["labelDataType"]> | null | RowInput<Definition>
      : RowInput<Definition> | readonly RowInput<Definition>[];

/** Picks one row. For a sublabel, `labelRowIndex` picks the parent's and `sublabelRowIndex` its own. */
export interface RowIndices {
  readonly labelRowIndex?: number;
  readonly sublabelRowIndex?: number;
}

/** How `getLabelValues` narrows its result. */
export interface GetLabelOptions extends RowIndices {
  /** False leaves the sublabels out. Default true. */
  readonly sublabels?: boolean;
}

type OneOrAll<
  Definition extends LabelDefinition,
  Index,
  Options,
> = LabelType extends Definition["labelType"]
  ? AnyLabelData
  : Definition["labelType"] extends "attribute"
    ? Options extends { sublabels: false }
      ? LabelValue<Definition["labelDataType"]> | null
      : LabelData<Definition>
    : Options extends Index
      ? LabelRow<Definition>
      : LabelData<Definition>;

type SublabelResult<
  Parent extends LabelDefinition,
  Child,
  Options,
> = Parent["labelType"] extends "attribute"
  ? Child
  : Options extends { labelRowIndex: number }
    ? Child
    : LabelType extends Parent["labelType"]
      ? Child | readonly Child[]
      : readonly Child[];

/** What `getLabelValues` gives. A sublabel of regions, with no row chosen, gives an item a region. */
export type LabelResult<Definition, Path, Options> = Path extends readonly [infer Parent, unknown]
  ? SublabelResult<
      Named<Definition, Parent>,
      OneOrAll<DefinitionAt<Definition, Path>, { sublabelRowIndex: number }, Options>,
      Options
    >
  : OneOrAll<DefinitionAt<Definition, Path>, { labelRowIndex: number }, Options>;
