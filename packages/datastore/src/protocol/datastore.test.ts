import fc from "fast-check";
import { expect, test } from "vitest";
import { arrayDatastore, signalDatastore } from "../index.js";

const upTo = (length) => Array.from({ length }, (_, i) => i);
const numbers = (length) => arrayDatastore(upTo(length));
const failure = (code) => expect.objectContaining({ code });

test("read moves the cursor, and nothing else does", async () => {
  const store = numbers(5);
  expect(await store.read()).toEqual({ data: 0, info: { index: 0 } });
  expect(await store.preview()).toBe(0);
  expect(await store.readAll()).toEqual([0, 1, 2, 3, 4]);
  expect((await store.subset([4, 4]).read()).data).toBe(4);
  expect(store.progress()).toBe(0.2);
  expect((await store.read({ readSize: 3 })).data).toEqual([1, 2, 3]);
  expect(await store.read({ readSize: 3 })).toEqual({ data: [4], info: [{ index: 4 }] });
  expect([store.hasData(), store.progress()]).toEqual([false, 1]);
  await expect(store.read()).rejects.toEqual(failure("no-more-data"));
  store.reset();
  const together = await Promise.all([store.read(), store.read()]);
  expect(together.map(({ data }) => data)).toEqual([0, 1]);
});

test("views read nothing until asked, and then only that item", async () => {
  const seen = [];
  const view = numbers(100)
    .transform((n) => seen.push(n) && -n)
    .shuffle(1)
    .partition(4, 2)
    .batch(2);
  expect(seen).toEqual([]);
  expect(await view.preview()).toEqual(seen.map((n) => -n));
  expect(seen).toHaveLength(2);
});

test("any chain of views keeps two datastores in step, apart or combined", async () => {
  const view = fc.oneof(
    fc.maxSafeInteger().map((seed) => (store) => store.shuffle(seed)),
    fc.tuple(fc.integer({ min: 1, max: 3 }), fc.nat()).map(
      ([n, k]) =>
        (store) =>
          store.partition(n, k % n),
    ),
    fc
      .array(fc.nat())
      .map(
        (picks) => (store) => store.subset(store.length ? picks.map((k) => k % store.length) : []),
      ),
    fc.nat(2).map((k) => (store) => store.subset(upTo(store.length).map((i) => i % 3 !== k))),
  );
  const property = fc.asyncProperty(
    fc.nat(30),
    fc.array(view, { maxLength: 5 }),
    async (length, views) => {
      const signals = signalDatastore(upTo(length).map((i) => [i, 0])).transform(
        ([signal]) => signal.real[0],
      );
      const labels = numbers(length);
      const read = (store) => views.reduce((last, next) => next(last), store).readAll();
      const order = await read(labels);
      expect(order).toHaveLength(views.reduce((last, next) => next(last), labels).length);
      expect(await read(signals)).toEqual(order);
      expect(await read(signals.combine(labels))).toEqual(order.map((i) => [i, i]));
    },
  );
  await fc.assert(property, { seed: 1 });
});

test("partitions hold every item once, in nearly equal shares", async () => {
  const property = fc.asyncProperty(
    fc.nat(40),
    fc.integer({ min: 1, max: 50 }),
    async (length, count) => {
      const parts = await Promise.all(
        upTo(count).map((k) => numbers(length).partition(count, k).readAll()),
      );
      expect(parts.flat()).toEqual(upTo(length));
      for (const part of parts) expect(Math.abs(part.length - length / count)).toBeLessThan(1);
    },
  );
  await fc.assert(property, { seed: 1 });
  expect([numbers(7).numPartitions(), numbers(7).numPartitions(2)]).toEqual([7, 2]);
});

test("consecutive seeds give every order about equally often", async () => {
  const tally = new Map();
  for (const seed of upTo(4800)) {
    const order = (await numbers(4).shuffle(seed).readAll()).join("");
    tally.set(order, (tally.get(order) ?? 0) + 1);
  }
  expect(tally.size).toBe(24);
  // 49.7 is the 99.9th percentile of chi-squared with 23 degrees of freedom.
  expect([...tally.values()].reduce((sum, n) => sum + (n - 200) ** 2 / 200, 0)).toBeLessThan(49.7);
});

test("combine in sequence passes over empty parts", async () => {
  const joined = numbers(2).combine(numbers(0), arrayDatastore(["a"]), { readOrder: "sequential" });
  expect(await joined.readAll()).toEqual([0, 1, "a"]);
});

test("readAll reports progress and can be stopped", async () => {
  const [controller, shares] = [new AbortController(), []];
  const onProgress = (share) => shares.push(share) === 2 && controller.abort(new Error("enough"));
  await expect(numbers(4).readAll({ abortSignal: controller.signal, onProgress })).rejects.toThrow(
    "enough",
  );
  expect(shares).toEqual([0.25, 0.5]);
});

test.each([
  ["length-mismatch", (store) => store.combine(numbers(2))],
  ["length-mismatch", (store) => store.subset([true])],
  ["invalid-index", (store) => store.subset([3])],
  ["invalid-index", (store) => store.partition(2, 2)],
  ["invalid-option", (store) => store.subset(1)],
  ["invalid-option", (store) => store.shuffle()],
  ["invalid-option", (store) => store.batch(0)],
  ["invalid-option", (store) => store.combine([1, 2, 3])],
  ["invalid-signal", () => signalDatastore("folder")],
  ["invalid-signal", () => signalDatastore([1, 2, 3])],
  ["invalid-shape", () => arrayDatastore({ data: new Uint8Array(5), shape: [2, 3] })],
])("bad input is refused at once (%s, %#)", (code, call) => {
  expect(() => call(numbers(3))).toThrow(failure(code));
});

test("an array is sliced along any dimension", async () => {
  // Each value spells its own position.
  const array = {
    data: Uint8Array.of(0, 1, 10, 11, 20, 21, 100, 101, 110, 111, 120, 121),
    shape: [2, 3, 2],
  };
  const second = async (iterationDimension) =>
    (await arrayDatastore(array, { iterationDimension }).readAt(1)).data;
  expect(await second(0)).toEqual({
    data: Uint8Array.of(100, 101, 110, 111, 120, 121),
    shape: [3, 2],
  });
  expect(await second(1)).toEqual({ data: Uint8Array.of(10, 11, 110, 111), shape: [2, 2] });
  expect(await second(2)).toEqual({ data: Uint8Array.of(1, 11, 21, 101, 111, 121), shape: [2, 3] });
  expect(
    await arrayDatastore(
      [
        [1, 2],
        [3, 4],
      ],
      { iterationDimension: 1 },
    ).readAll(),
  ).toEqual([
    [1, 3],
    [2, 4],
  ]);
});

test("members in memory get their rates, names and precision", async () => {
  const store = signalDatastore(
    [
      [1, 2],
      [[3], [4, 5]],
    ],
    { sampleRate: [10, 20], memberNames: ["a", "b"], outputDataType: "single" },
  );
  expect(await store.readAt(1)).toEqual({
    data: [
      { real: Float32Array.of(3), sampleRate: 20 },
      { real: Float32Array.of(4, 5), sampleRate: 20 },
    ],
    info: { member: 1, name: "b", sampleRate: 20, problems: [] },
  });
});
