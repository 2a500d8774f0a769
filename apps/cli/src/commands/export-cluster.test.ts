import { spawnSync } from "node:child_process";
import {
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { setTimeout } from "node:timers/promises";
import { writeFiles } from "@tfm/core/node";
import { expect, test } from "vitest";
import { testWith } from "../../../../testing/environment.js";
import { REDIS_PASSWORD } from "../../../../testing/processes.js";
import { BIN, comparedExport, ownRedis, startTfm, startWorker } from "../fixtures/cluster.js";
import { fieldwork, pairOf } from "../fixtures/fieldwork.js";
import { jobsWritten, longExport, twoSounds } from "../fixtures/long-export.js";
import { tfm } from "../fixtures/tfm.js";

async function shortExport(others = {}) {
  const at = await fieldwork({ ...pairOf("a", twoSounds, 2), ...others });
  return { at, args: ["export", at("in"), "--out", at("out")] };
}

test("three shards, two of them at once, give a local export's bytes, and --finish names the one missing", async () => {
  const { args, unlike } = await comparedExport();
  const shards = ["0/3", "2/3"].map((shard) => startTfm(...args, "--shard", shard, "--jobs", "1"));
  expect(await Promise.all(shards.map(({ exit }) => exit))).toEqual([0, 0]);
  // Not in this process, which runs the source and so is another build.
  const early = startTfm(...args, "--finish");
  expect(await early.exit).toBe(1);
  expect(early.printed()).toContain("1 shard of 3 missing or unfinished: 1.");
  await startTfm(...args, "--shard", "1/3").exit;
  expect(await startTfm(...args, "--finish").exit).toBe(0);
  expect(unlike()).toEqual([]);
  expect(await tfm(...args, "--shard", "3/3")).toMatchObject({ code: 2 });
});

test("missing shards are listed in ranges", async () => {
  const args = (await longExport()).argsFor("out");
  await tfm(...args, "--shard", "1/17");
  await tfm(...args, "--shard", "5/17");
  expect((await tfm(...args, "--finish")).err).toContain("unfinished: 0,2-4,6-16.");
});

test("a shard, and --finish, refuse the tiles of another build", async () => {
  const { at, args } = await shortExport();
  await tfm(...args, "--shard", "0/2");
  const builds = at("out/.tfm-export/builds");
  renameSync(`${builds}/${readdirSync(builds)[0]}`, `${builds}/0123abcd`);
  for (const flags of [["--shard", "1/2"], ["--finish"]]) {
    expect(await tfm(...args, ...flags)).toMatchObject({
      code: 1,
      err: expect.stringMatching(/build-differs.*"0123abcd"/s),
    });
  }
  expect(await tfm(...args)).toMatchObject({ code: 0 });
  expect(await tfm(...args, "--shard", "1/2")).toMatchObject({ code: 0 });
});

test("more tiles than memory holds are refused before anything is written", async () => {
  const { at } = await longExport();
  const { status, stderr } = spawnSync(process.execPath, [
    ...["--max-old-space-size=64", BIN, "export", at("in"), "--out", at("out")],
    ...["--tile", "0.001", "--spectrogram", "stft:windowLength=8"],
  ]);
  expect([status, String(stderr)]).toEqual([1, expect.stringContaining("error too-many-tiles")]);
  expect(existsSync(at("out"))).toBe(false);
});

test("every job run twice at once gives the same bytes", async () => {
  const { args, unlike } = await comparedExport();
  const twins = [0, 1].map(() => startTfm(...args, "--shard", "0/1", "--jobs", "1"));
  expect(await Promise.all(twins.map(({ exit }) => exit))).toEqual([0, 0]);
  await startTfm(...args, "--finish").exit;
  expect(unlike()).toEqual([]);
});

testWith("redis")(
  "two workers, one of them killed midway, give a local export's bytes",
  async () => {
    const [{ args, unlike }, { url }] = await Promise.all([comparedExport(), ownRedis()]);
    const workers = await Promise.all([startWorker(url), startWorker(url, "--jobs", "2")]);
    const submitter = startTfm(...args, "--queue", url);
    await workers[0].says("job-written");
    await setTimeout(30);
    workers[0].child.kill("SIGKILL");
    expect(await submitter.exit).toBe(0);
    expect(unlike()).toEqual([]);
    const printed = [submitter, ...workers].map((each) => each.printed()).join();
    expect(printed).not.toContain(REDIS_PASSWORD);
    workers[1].child.kill("SIGTERM");
    expect(await workers[1].exit).toBe(0);
  },
);

testWith("redis")(
  "so do a killed submitter, and then a Redis that restarts and forgets its jobs",
  async () => {
    const [{ at, args, unlike }, redis] = await Promise.all([comparedExport(), ownRedis()]);
    const worker = await startWorker(redis.url);
    const first = startTfm(...args, "--queue", redis.url);
    while (jobsWritten(at("out")) === 0) await setTimeout(2);
    first.child.kill("SIGKILL");
    worker.child.kill("SIGKILL");
    const second = startTfm(...args, "--queue", redis.url);
    // Said once its jobs are in Redis.
    await second.says("no-worker");
    const survivor = await startWorker(redis.url);
    redis.child.kill("SIGKILL");
    await survivor.says("redis-lost");
    expect(jobsWritten(at("out"))).toBeLessThan(17);
    await ownRedis(redis.port);
    expect(await second.exit).toBe(0);
    expect(unlike()).toEqual([]);
  },
);

testWith("redis")("a job that keeps failing is named, and succeeds once mended", async () => {
  const [{ at, args }, { url }] = await Promise.all([shortExport(), ownRedis()]);
  await writeFiles({ [at("out/images/train/a_c0_000000.png")]: "mine" });
  await startWorker(url);
  const submitter = startTfm(...args, "--queue", url);
  expect(await submitter.exit).toBe(1);
  expect(submitter.printed()).toMatch(/error job-failed: .*unit-train-0 \(.*did not write/);
  expect(readFileSync(at("out/images/train/a_c0_000000.png"), "utf8")).toBe("mine");
  rmSync(at("out/images"), { recursive: true });
  expect(await startTfm(...args, "--queue", url).exit).toBe(0);
});

testWith("redis")("a worker refuses a recording that changed after the plan was made", async () => {
  const [{ at, args }, { url }] = await Promise.all([shortExport(), ownRedis()]);
  const submitter = startTfm(...args, "--queue", url);
  await submitter.says("no-worker");
  utimesSync(at("in/a.wav"), 1, 1);
  await startWorker(url);
  expect(await submitter.exit).toBe(1);
  expect(submitter.printed()).toContain("a.wav: This recording is not here, or has changed");
});

testWith("redis")(
  "workers take jobs only with the same plugin, down to its imports, and the same database",
  async () => {
    const plugin = 'import { name } from "./name.mjs"; export default { name, apiVersion: 1 };';
    const { at, args } = await shortExport({
      "p.mjs": plugin,
      "name.mjs": 'export const name = "old";',
    });
    const { url } = await ownRedis();
    const flags = ["--plugin", at("in/p.mjs")];
    const strangers = [await startWorker(url), await startWorker(url, ...flags)];
    writeFileSync(at("in/name.mjs"), 'export const name = "new";');
    strangers.push(await startWorker(`${url}/1`, ...flags));
    const submitter = startTfm(...args, ...flags, "--queue", url);
    await submitter.says("their version or plugins differ");
    await startWorker(url, ...flags);
    expect(await submitter.exit).toBe(0);
    expect(strangers.map((each) => each.printed()).join()).not.toContain("job-");
  },
);

testWith("redis")("a Redis that is out of memory is named", async () => {
  const [{ args }, { url }] = await Promise.all([
    shortExport(),
    ownRedis(undefined, "--maxmemory", "1"),
  ]);
  expect(await tfm(...args, "--queue", url)).toMatchObject({
    code: 1,
    err: expect.stringMatching(/error redis-refused: .*OOM/),
  });
});

testWith("redis")("a URL that does not work is explained, without its password", async () => {
  const [{ args }, { url, port, child, exit }] = await Promise.all([shortExport(), ownRedis()]);
  async function expectRefusal(code, words, ...line) {
    const { code: given, err } = await tfm(...line);
    expect([given, err]).toEqual([code, expect.stringContaining(words)]);
    expect(err).not.toContain(REDIS_PASSWORD);
  }
  const worker = ["worker", "--queue"];
  await expectRefusal(1, "password was refused", ...worker, url.replace("@", "2@"));
  await expectRefusal(1, "needs a password", ...worker, `redis://127.0.0.1:${port}`);
  await expectRefusal(1, "no such database", ...worker, `${url}/99`);
  const unescaped = ["/@", "#@", "%@"].map((end) => url.replace("@", end));
  for (const bad of [`${url}/jobs`, url.replace("redis", "http"), ...unescaped]) {
    await expectRefusal(2, "must be a URL", ...worker, bad);
  }
  await expectRefusal(1, "file-not-found", ...args, url);
  await expectRefusal(2, "unknown option", "info", "a.wav", `--queue=${url}`);
  child.kill("SIGKILL");
  await exit;
  await expectRefusal(1, `127.0.0.1:${port}: ECONNREFUSED`, ...args, "--queue", url);
});
