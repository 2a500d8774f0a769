import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { packageNames, readApi } from "./api.js";
import { repositoryRoot } from "./environment.js";
import { currentNames, releasedNames } from "./release/names.js";

let api;
beforeAll(() => void (api = readApi()), 180_000);

const namesOf = (items) => items.map(({ name }) => name);

test("no export, member, command, flag or config key of the release has gone", () => {
  const current = new Set(currentNames(api));
  expect(releasedNames().length).toBeGreaterThan(1000);
  expect(releasedNames().filter((name) => !current.has(name))).toEqual([]);
});

describe.each(packageNames)("@tfm/%s", (name) => {
  // Whatever is exported is supported for good, so each change shows up in review.
  test("has the signatures that its exports.txt lists", async () => {
    const { entries, unexported } = api.get(name);
    const text = [...entries, ["Not exported, but part of the types above", unexported]]
      .filter(([, items]) => items.length > 0)
      .flatMap(([title, items]) => [`// ${title}`, ...items.map(({ signature }) => signature)])
      .join("\n\n");
    const snapshot = join(repositoryRoot, "packages", name, "exports.txt");
    await expect(`${text}\n`).toMatchFileSnapshot(snapshot);
  });

  test("has a doc comment on every export", () => {
    const items = [...api.get(name).entries.values()].flat();
    expect(namesOf(items.filter(({ hasDocComment }) => !hasDocComment))).toEqual([]);
  });

  test("exports the types that its exports take and give", () => {
    expect(namesOf(api.get(name).unexported.filter(({ isPassed }) => isPassed))).toEqual([]);
  });
});
