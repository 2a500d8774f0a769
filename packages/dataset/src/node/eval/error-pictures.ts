// A picture of each of the worst errors, with the labels around it.
import { type Interval, limitsToBox, orientGrid, type SpectrogramOptions } from "@tfm/dsp";
import type { ScoredRegion } from "@tfm/mask";
import { channelMap, pieceCutter, sourceOf, viewLabelFile } from "@tfm/project/internal";
import type { OpenedLabelFile } from "@tfm/project/internal/node";
import { mapToPng } from "@tfm/render";
import type { ChannelComparison } from "../../eval/comparisons.js";
import { classNameOf, type Mistake } from "../../eval/findings.js";
import { escaped, short } from "../../overview/html.js";
import type { ExportOptions } from "../export/options.js";

const SIZE = [160, 240] as const;
const MOST_BOXES = 40;

const widened = ([from, to]: Interval, share: number): Interval => [
  from - share * (to - from),
  to + share * (to - from),
];

export async function errorFigure(
  { region, pair }: Mistake<ChannelComparison>,
  { labels, recording }: OpenedLabelFile,
  name: string,
  settings: {
    spectrogram?: SpectrogramOptions;
    channel?: "mix";
    registry?: ExportOptions["registry"];
  },
): Promise<string> {
  const { view } = viewLabelFile(labels, recording, {
    ...settings,
    channel: settings.channel ?? pair.channel,
  });
  const { plan } = channelMap(view);
  const onMap = (each: ScoredRegion) => pieceCutter(view.recording)(each)[0]!;
  const { time, frequency } = onMap(region);
  const part = {
    time: widened(time, 1),
    band: frequency ? widened(frequency, 0.75) : undefined,
    size: SIZE,
  };
  const map = await plan.readMap(sourceOf(view, recording), part, { channel: view.channel });
  const grid = orientGrid(map.grid, { firstRow: "highest" });

  const boxesOf = (regions: readonly ScoredRegion[], color: string) =>
    regions
      .filter((each) => !each.ignore && each.time[0] < part.time[1] && each.time[1] > part.time[0])
      .sort((a, b) => Number(b === region) - Number(a === region))
      .slice(0, MOST_BOXES)
      .map((each) => {
        const { rows, columns } = limitsToBox(grid, onMap(each));
        const percents = ([from, to]: Interval, whole: number) =>
          [from, to - from].map((pixels) => `${((100 * pixels) / whole).toFixed(2)}%`);
        const [[top, height], [left, width]] = [
          percents(rows, SIZE[0]),
          percents(columns, SIZE[1]),
        ];
        const style = `left:${left!};top:${top!};width:${width!};height:${height!};border-color:${color};border-width:${each === region ? 3 : 1}px`;
        return `<b style="${style}" title="${escaped(classNameOf(each))}"></b>`;
      });
  const boxes = [...boxesOf(pair.truth, "#fff"), ...boxesOf(pair.predicted, "#ff9d00")];
  const score = region.score === undefined ? "" : ` (${short(region.score)})`;
  const caption = escaped(
    `${classNameOf(region)}${score}, ${name}, ${short(region.time[0])} to ${short(region.time[1])} s`,
  );
  const png = Buffer.from(mapToPng(map)).toString("base64");
  return `<figure><div class="tile"><img alt="${caption}" src="data:image/png;base64,${png}">${boxes.join("")}</div><figcaption>${caption}</figcaption></figure>`;
}
