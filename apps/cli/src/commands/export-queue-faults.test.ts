import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { hostname } from "node:os";
import { createServer } from "node:tls";
import { expect, onTestFinished, vi } from "vitest";
import { testWith } from "../../../../testing/environment.js";
import { freePort, REDIS_PASSWORD } from "../../../../testing/processes.js";
import {
  BIN,
  comparedExport,
  ownRedis,
  startNode,
  startTfm,
  startWorker,
} from "../fixtures/cluster.js";
import { longExport } from "../fixtures/long-export.js";
import { tfm } from "../fixtures/tfm.js";

/** Code that makes `fs` act so for the paths that are `below` a folder. Permissions would not bind root. */
const MOUNTS = {
  absent: `for (const name of ["readFileSync", "existsSync"]) {
    const real = fs[name];
    fs[name] = (path, ...rest) => real(below(path) ? path + ".absent" : path, ...rest);
  }`,
  "read-only": `const refusal = Object.assign(new Error("read-only"), { code: "EROFS" });
  const { access } = fs.promises;
  fs.promises.access = (path, mode) =>
    below(path) && mode & fs.constants.W_OK ? Promise.reject(refusal) : access(path, mode);
  for (const name of ["mkdirSync", "writeFileSync", "renameSync"]) {
    const real = fs[name];
    fs[name] = (path, ...rest) => {
      if (below(path)) throw refusal;
      return real(path, ...rest);
    };
  }`,
};

async function startCutOffWorker(url, folder, mount = "absent") {
  const unmount = `${folder}.cjs`;
  writeFileSync(
    unmount,
    `const fs = require("node:fs");
    const below = (path) => String(path).startsWith(${JSON.stringify(folder)});
    ${MOUNTS[mount]}
    require("node:module").syncBuiltinESMExports();`,
  );
  const worker = startNode("--require", unmount, BIN, "worker", "--queue", url, "--jobs", "2");
  await worker.says("worker-ready");
  return worker;
}

for (const mount of Object.keys(MOUNTS)) {
  testWith("redis")(
    `a healthy worker and one whose storage is ${mount} give a local export's bytes`,
    async () => {
      const [{ at, args, unlike }, { url }] = await Promise.all([comparedExport(), ownRedis()]);
      const [faulty] = await Promise.all([
        startCutOffWorker(url, at("out"), mount),
        startWorker(url),
      ]);
      const submitter = startTfm(...args, "--queue", url);
      expect(await submitter.exit).toBe(0);
      expect(unlike()).toEqual([]);
      expect(submitter.printed()).toContain(`Handed back by ${hostname()}: `);
      expect(faulty.printed()).toContain("worker-paused");
      faulty.child.kill("SIGTERM");
      expect(await faulty.exit).toBe(0);
    },
  );
}

testWith("redis")("a paused worker does not count as one", async () => {
  const [{ at, argsFor }, { url }] = await Promise.all([longExport(), ownRedis()]);
  await startCutOffWorker(url, at("out"));
  const submitter = startTfm(...argsFor("out"), "--queue", url);
  await submitter.says("no-worker");
  expect(submitter.printed()).toContain("This job's export is not here");
});

for (const [what, pattern] of [
  ["the jobs' data", "bull:*:unit-*"],
  ["the list of jobs", "bull:*:wait"],
]) {
  testWith("redis")(`an export recovers when Redis evicts ${what}`, async () => {
    const [{ args, unlike }, { url, port }] = await Promise.all([comparedExport(), ownRedis()]);
    const submitter = startTfm(...args, "--queue", url);
    await submitter.says("no-worker");
    const script = `return redis.call("del", unpack(redis.call("keys", "${pattern}")))`;
    const login = ["-p", String(port), "-a", REDIS_PASSWORD, "--no-auth-warning"];
    expect(Number(execFileSync("redis-cli", [...login, "eval", script, "0"]))).toBeGreaterThan(0);
    await startWorker(url);
    expect(await submitter.exit).toBe(0);
    expect(unlike()).toEqual([]);
  });
}

testWith("redis")("a Redis Cluster is refused by name", async () => {
  const { at } = await longExport();
  const cluster = ["--cluster-enabled", "yes", "--cluster-config-file", at("nodes.conf")];
  const { url } = await ownRedis(undefined, ...cluster, "--cluster-port", String(await freePort()));
  expect(await tfm("worker", "--queue", url)).toMatchObject({
    code: 1,
    err: expect.stringContaining("is a Redis Cluster"),
  });
});

testWith("redis")("REDISS in capitals is TLS, with the server's name", async () => {
  const [{ at }, redis] = await Promise.all([longExport(), ownRedis()]);
  const [key, cert] = [at("key.pem"), at("cert.pem")];
  const request = "req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost".split(" ");
  execFileSync("openssl", [...request, "-keyout", key, "-out", cert], { stdio: "ignore" });
  const names = new Set();
  const proxy = createServer({ key: readFileSync(key), cert: readFileSync(cert) }, (socket) => {
    names.add(socket.servername);
    const inner = connect(redis.port, "127.0.0.1");
    for (const end of [socket, inner]) end.on("error", () => undefined);
    socket.pipe(inner).pipe(socket);
  }).listen(0, "127.0.0.1");
  onTestFinished(() => {
    proxy.close();
    vi.unstubAllEnvs();
  });
  await once(proxy, "listening");
  const url = `REDISS://:${REDIS_PASSWORD}@localhost:${proxy.address().port}`;
  expect((await tfm("worker", "--queue", url)).err).toContain("SELF_SIGNED_CERT");
  vi.stubEnv("NODE_EXTRA_CA_CERTS", cert);
  await startWorker(url);
  expect([...names]).toEqual(["localhost"]);
});
