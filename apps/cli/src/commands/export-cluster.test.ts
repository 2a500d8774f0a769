import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { writeFiles } from "@tfm/core/node";
import { expect, onTestFinished, test, vi } from "vitest";
import { repositoryRoot, testWith } from "../../../../testing/environment.js";
import { contentsOf, fieldwork, pairOf } from "../fixtures/fieldwork.js";
import { tfm } from "../fixtures/tfm.js";

const PASSWORD = "s3cret-word";
const sounds = [
  ["low", 0.4, 700],
  ["high", 1.5, 3000],
];

/** A process that ends with the test, and what it has printed. */
function start(command, args) {
  const child = spawn(command, args);
  const started = { child, log: "", exit: once(child, "exit").then(([code]) => code) };
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (part) => (started.log += part));
  onTestFinished(() => child.kill("SIGKILL"));
  return {
    ...started,
    says: (words) =>
      vi.waitFor(() => expect(started.log).toContain(words), { timeout: 40_000, interval: 5 }),
    printed: () => started.log,
  };
}
const startTfm = (...args) =>
  start(process.execPath, [join(repositoryRoot, "apps/cli/bin/tfm.js"), ...args]);

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A Redis of this test's own, which keeps nothing when it restarts. */
async function startRedis(given) {
  const port = given ?? (await freePort());
  const redis = start("redis-server", [
    "--bind",
    "127.0.0.1",
    "--port",
    String(port),
    "--save",
    "",
    "--requirepass",
    PASSWORD,
  ]);
  await redis.says("Ready to accept");
  return { ...redis, port, url: `redis://:${PASSWORD}@127.0.0.1:${port}` };
}

async function startWorker(url, ...flags) {
  const worker = startTfm("worker", "--queue", url, ...flags);
  await worker.says("worker-ready");
  return worker;
}

/** An export of 18 units, with a local one to compare with. */
async function longExport() {
  const at = await fieldwork(pairOf("a", sounds, 300));
  const args = (out) => [
    "export",
    at("in"),
    "--out",
    at(out),
    "--tile",
    "2",
    "--spectrogram",
    "stft:windowLength=1000,nfft=1024,overlap=99.2",
    "--db-range",
    "-40:0",
  ];
  await tfm(...args("local"));
  const batches = at("out/.tfm-export/batches");
  return {
    at,
    args: args("out"),
    async reaches(units) {
      while (!existsSync(batches) || readdirSync(batches).length < units) await setTimeout(2);
    },
    differences() {
      const [local, other] = [contentsOf(at("local")), contentsOf(at("out"))];
      return Object.keys({ ...local, ...other }).filter((name) => local[name] !== other[name]);
    },
  };
}

test("three shards, two of them at once, give a local export's bytes, and --finish names the one missing", async () => {
  const { args, differences } = await longExport();
  expect(
    await Promise.all(
      ["0/3", "2/3"].map((shard) => startTfm(...args, "--shard", shard, "--jobs", "1").exit),
    ),
  ).toEqual([0, 0]);
  expect(await tfm(...args, "--finish")).toMatchObject({
    code: 1,
    err: expect.stringContaining("1 shard of 3 missing or unfinished: 1."),
  });
  await tfm(...args, "--shard", "1/3");
  expect(await tfm(...args, "--finish")).toMatchObject({ code: 0 });
  expect(differences()).toEqual([]);
  expect(await tfm(...args, "--shard", "3/3")).toMatchObject({ code: 2 });
});

testWith("redis")(
  "two workers, one of them killed midway, give a local export's bytes",
  async () => {
    const [{ args, differences }, { url }] = await Promise.all([longExport(), startRedis()]);
    const workers = await Promise.all([startWorker(url), startWorker(url)]);
    const submitter = startTfm(...args, "--queue", url);
    await workers[0].says("job-written");
    await setTimeout(30);
    workers[0].child.kill("SIGKILL");
    expect(await submitter.exit).toBe(0);
    expect(differences()).toEqual([]);
    expect([submitter, ...workers].map(({ printed }) => printed()).join()).not.toContain(PASSWORD);
  },
);

testWith("redis")(
  "so do a killed submitter, and then a Redis that restarts and forgets its jobs",
  async () => {
    const [{ args, reaches, differences }, redis] = await Promise.all([longExport(), startRedis()]);
    const worker = await startWorker(redis.url);
    const first = startTfm(...args, "--queue", redis.url);
    await reaches(1);
    first.child.kill("SIGKILL");
    // Held still, so that work is left for after the restart.
    worker.child.kill("SIGSTOP");
    const second = startTfm(...args, "--queue", redis.url);
    await second.says("empty-split");
    redis.child.kill("SIGKILL");
    await second.says("no-redis");
    await startRedis(redis.port);
    worker.child.kill("SIGCONT");
    expect(await second.exit).toBe(0);
    expect(differences()).toEqual([]);
  },
);

test("every job run twice at once gives the same bytes", async () => {
  const { args, differences } = await longExport();
  expect(
    await Promise.all([0, 1].map(() => startTfm(...args, "--shard", "0/1", "--jobs", "1").exit)),
  ).toEqual([0, 0]);
  await tfm(...args, "--finish");
  expect(differences()).toEqual([]);
});

testWith("redis")(
  "a worker with other plugins refuses, and a job that keeps failing is named",
  async () => {
    const at = await fieldwork({
      ...pairOf("a", sounds, 2),
      "p.mjs": 'export default { name: "p", apiVersion: 1 };',
    });
    const { url } = await startRedis();
    await writeFiles({ [at("out/images/train/a_c0_000000.png")]: "mine" });
    const stranger = await startWorker(url, "--plugin", at("in/p.mjs"));
    const submitter = startTfm("export", at("in"), "--out", at("out"), "--queue", url);
    await submitter.says("their version or plugins differ");
    await startWorker(url);
    expect(await submitter.exit).toBe(1);
    expect(submitter.printed()).toMatch(/error job-failed: .*unit-train-0 \(.*did not write/);
    expect(stranger.printed()).not.toContain("job-");
  },
);

testWith("redis")(
  "no Redis, a wrong password and a bad URL are explained, without the password",
  async () => {
    const redis = await startRedis();
    const wrong = await tfm("worker", "--queue", redis.url.replace(PASSWORD, `${PASSWORD}2`));
    redis.child.kill("SIGKILL");
    await redis.exit;
    const [gone, bad] = [
      await tfm("worker", "--queue", redis.url),
      await tfm("worker", "--queue", `http://:${PASSWORD}@127.0.0.1`),
    ];
    expect([wrong, gone, bad]).toMatchObject([
      { code: 1, err: expect.stringContaining("password was refused") },
      { code: 1, err: expect.stringContaining(`127.0.0.1:${redis.port}: ECONNREFUSED`) },
      { code: 2 },
    ]);
    expect(wrong.err + gone.err + bad.err).not.toContain(PASSWORD);
  },
);
