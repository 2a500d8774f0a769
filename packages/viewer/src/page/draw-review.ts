// Predictions over the true labels.
import type { Prediction } from "../project-messages.js";
import type { Projection, Rect } from "./axes.js";
import { outline, rectOf, tag } from "./draw-labels.js";
import type { Store } from "./store.js";

/** Each has its word on the canvas too, for those who do not see the colours apart. */
export const STATES: Readonly<
  Record<Prediction["state"], { readonly word: string; readonly color: string }>
> = {
  hit: { word: "hit", color: "#3ddc84" },
  accepted: { word: "accepted", color: "#3ddc84" },
  open: { word: "false alarm?", color: "#ff6b5e" },
  rejected: { word: "rejected", color: "#9a9a9a" },
  excused: { word: "in an unknown span", color: "#9a9a9a" },
};
const MISS = "#ffd23f";
const MOST_DRAWN = 200;

/** The true regions that no prediction above the threshold hits. */
export function missesOf({ predictions, saved, scene }: Store): number[] {
  const { classes, classOf } = scene!.labels;
  const isFound = ({ state, score }: Prediction) =>
    score >= saved.threshold && (state === "hit" || state === "accepted");
  const found = new Set(predictions?.list.filter(isFound).map(({ truth }) => truth));
  return [...classOf.keys()].filter(
    (region) => !found.has(region) && !classes[classOf[region]!]!.isUnknown,
  );
}

const grown = ({ left, top, width, height }: Rect, by: number): Rect => ({
  left: left - by,
  top: top - by,
  width: width + 2 * by,
  height: height + 2 * by,
});

/** Gives the places of its tags. */
export function drawReview(
  context: CanvasRenderingContext2D,
  at: Projection,
  store: Store,
): Rect[] {
  const { predictions, saved, prediction: current } = store;
  if (!predictions || saved.side !== "review") return [];
  const isInView = ({ time }: Pick<Prediction, "time">) =>
    time[0] <= at.time[1] && time[1] >= at.time[0];
  const shown = predictions.list.filter(
    (each) => each !== current && each.score >= saved.threshold && isInView(each),
  );
  const marks = [
    ...[...(current ? [current] : []), ...shown.slice(0, MOST_DRAWN)].map((each) => ({
      rect: grown(rectOf(store.boxOfPrediction(each), at), 2),
      text: `${each.value} ${each.score.toFixed(2)} ${STATES[each.state].word}`,
      color: STATES[each.state].color,
      width: each === current ? 3.5 : 1.75,
    })),
    ...missesOf(store)
      .map((region) => store.boxOf(region))
      .filter(isInView)
      .slice(0, MOST_DRAWN)
      .map((box) => ({
        rect: grown(rectOf(box, at), 3),
        text: "missed",
        color: MISS,
        width: 1.75,
      })),
  ];
  const tags: Rect[] = [];
  for (const { rect, color, width } of marks.toReversed())
    outline(context, rect, color, width, width < 2);
  for (const { rect, text, color } of marks)
    tags.push(...tag(context, text, color, rect, at.rect, tags, true));
  return tags;
}
