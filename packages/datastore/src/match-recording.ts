import { baseNameOf, bestMatches, extensionOf, fold, stemOf } from "./file-names.js";

export interface RecordingMatch {
  /** The best matches: none, one, or several that are equally good. */
  readonly names: readonly string[];
  /** False if the names only resemble what was looked for. */
  readonly certain: boolean;
}

/** What Raven, BirdNET and people put between a recording's name and a label file's extension. */
const HABITS = [
  /(?:\.Table\.\d+|\.Band\.Limited\.Energy\.Detector)?\.selections$/i,
  /\.BirdNET\.(?:selection\.table|results)$/i,
  /[._ -](?:labels?|label[_ -]?track|annotations?|selections?|audacity|raven)$/i,
];

const SIGMF_META = /\.sigmf-meta$/i;

/** What a label file's recording may be called, the most literal first. */
function stemsOf(labelName: string): string[] {
  const stems = [stemOf(labelName)];
  for (const habit of HABITS) stems.push(stems.at(-1)!.replace(habit, ""));
  return [...new Set(stems)].filter((stem) => stem !== "");
}

/** Tests for a file called `wanted`, with or without its extension, the strictest first. */
function testsFor(wanted: string): ((name: string) => boolean)[] {
  const folded = fold(wanted);
  return [
    (name) => name === wanted,
    (name) => fold(name) === folded,
    (name) => stemOf(name) === wanted,
    (name) => fold(stemOf(name)) === folded,
  ];
}

/** "rec1-snippet.wav" continues "rec1", but "rec10.wav" and "rec1.5.wav" do not. */
function continues(name: string, stem: string): boolean {
  const [whole, start] = [fold(stemOf(name)), fold(stem)];
  return whole.startsWith(start) && /^(?!\.\d)[^\p{L}\p{N}]/u.test(whole.slice(start.length));
}

/**
 * Which of a folder's file `names` is the recording of the label file `labelName`. `recording` is
 * the name or path inside the label file, and `extensions` are those of recordings, with the dot.
 */
export function matchRecording(
  labelName: string,
  names: readonly string[],
  {
    recording,
    extensions,
  }: { readonly recording?: string; readonly extensions: readonly string[] },
): RecordingMatch {
  const others = names.filter((name) => name !== labelName);
  const inner = baseNameOf(recording ?? "");
  if (SIGMF_META.test(labelName)) {
    // Metadata says how to decode one data file, so no look-alike will do.
    const pair = labelName.replace(SIGMF_META, ".sigmf-data");
    const data = bestMatches(others, testsFor(inner || pair).slice(0, 2));
    // Data under a name of its own can be opened only through the metadata.
    const isPair = (name: string) => fold(name) === fold(pair);
    return { names: data.map((name) => (isPair(name) ? name : labelName)), certain: true };
  }

  // A SigMF pair is one recording, and goes by its data file.
  const endings = extensions.filter((ending) => !SIGMF_META.test(ending)).map(fold);
  const isRecording = (name: string) => endings.some((ending) => fold(name).endsWith(ending));
  const recordings = others.filter(isRecording);
  const named = inner ? bestMatches(recordings, testsFor(inner)) : [];
  if (named.length > 0) return { names: named, certain: true };

  // The recording that the labels name may since have been converted or renamed.
  const stems = stemsOf(labelName);
  const wanted = inner ? [stemOf(inner), ...stems] : stems;
  const byStem = bestMatches(recordings, wanted.flatMap(testsFor));
  if (byStem.length > 0) return { names: byStem, certain: !inner };

  // A recording with a label file of its own is not a look-alike for this one.
  const kindred = others.filter((name) => extensionOf(name) === extensionOf(labelName));
  const labelled = new Set(kindred.flatMap(stemsOf).map(fold));
  const free = recordings.filter(
    (name) => !labelled.has(fold(name)) && !labelled.has(fold(stemOf(name))),
  );
  const starts = inner ? [stemOf(inner)] : stems;
  const tests = starts.map((stem) => (name: string) => continues(name, stem));
  return { names: bestMatches(free, tests), certain: false };
}
