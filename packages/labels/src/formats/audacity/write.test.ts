import { expect, test } from "vitest";
import {
  expectCodes,
  flat,
  holds,
  oneRecording,
  open,
  owl,
  pick,
  roundTrip,
} from "../../fixtures/writing.js";

test.each([
  [[owl], {}, []],
  [[{ ...owl, channel: 1, extra: { Score: 1 } }], {}, ["columns-lost", "channels-lost"]],
  [[open], { duration: 5 }, ["open-end-closed"]],
  [[{ ...owl, frequency: [-1, 5] }], {}, ["negative-frequency"]],
])("%j with %j says %j", expectCodes("audacity"));

test("what is written reads back", () =>
  holds((given) => {
    const back = roundTrip(oneRecording(given), { format: "audacity", name: "a.txt" });
    expect(pick(back.regions, "time", "frequency", "value")).toEqual(
      given.map(({ time, frequency, value }) => [time, frequency, flat(value)]),
    );
  }));
