// Two generated whale songs with an attribute, regions, and points as a sublabel of regions.
import { chirp, type Interval, sampleTimes } from "@tfm/dsp";
import { labeledSignalSet, signalLabelDefinition } from "@tfm/labels";

interface Song {
  readonly moans: readonly Interval[];
  readonly trill: Interval;
  readonly peaks: readonly (readonly [location: number, value: number])[];
}

const sampleRate = 4000;
const songs: Song[] = [
  {
    moans: [
      [6.1, 7.7],
      [11.4, 13.1],
      [16.5, 18.1],
    ],
    trill: [1.4, 3.1],
    peaks: [
      [1.553, 0.211],
      [1.626, 0.254],
      [1.7, 0.211],
    ],
  },
  {
    moans: [
      [2.5, 3.5],
      [5.8, 8],
      [15.4, 16.7],
    ],
    trill: [11.1, 13],
    peaks: [
      [11.214, 0.119],
      [11.288, 0.14],
      [11.437, 0.15],
    ],
  },
];

const signals = songs.map(({ moans, trill }) =>
  sampleTimes(20 * sampleRate, sampleRate).map((t) => {
    const moan = moans.find(([from, to]) => t >= from && t < to);
    if (moan)
      return 0.3 * chirp(t - moan[0], { frequency: [170, 150], duration: moan[1] - moan[0] });
    return t >= trill[0] && t < trill[1]
      ? 0.2 * Math.sin(Math.PI * 13.5 * t) ** 2 * Math.sin(2 * Math.PI * 900 * t)
      : 0;
  }),
);

const set = labeledSignalSet(
  signals,
  [
    signalLabelDefinition("WhaleType", {
      labelDataType: "categorical",
      categories: ["blue", "humpback", "white"],
    }),
    signalLabelDefinition("MoanRegions", { labelType: "roi" }),
    signalLabelDefinition("TrillRegions", {
      labelType: "roi",
      sublabels: [
        signalLabelDefinition("TrillPeaks", { labelType: "point", labelDataType: "numeric" }),
      ],
    }),
  ],
  { sampleRate, description: "Generated whale songs" },
);

songs.forEach(({ moans, trill, peaks }, member) => {
  set.setLabelValue(member, "WhaleType", "blue");
  set.setLabelValue(
    member,
    "MoanRegions",
    moans.map((time) => ({ time, value: true })),
  );
  set.setLabelValue(member, "TrillRegions", { time: trill, value: true });
  const points = peaks.map(([location, value]) => ({ location, value }));
  set.setLabelValue(member, ["TrillRegions", "TrillPeaks"], points, { labelRowIndex: 0 });
});

console.log(set);
const { location, value } = set.getLabelValues(1, ["TrillRegions", "TrillPeaks"], {
  labelRowIndex: 0,
  sublabelRowIndex: 2,
});
console.log(`\nThird peak of the second song: ${location} s,`, value);
for (const { time } of set.getLabelValues("Member{1}", "MoanRegions"))
  console.log(`Moan of the first song: ${time.join(" to ")} s`);
