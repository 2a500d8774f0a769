// Programs that a test or a benchmark starts, and must stop again.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { setTimeout } from "node:timers/promises";

/** In ms. */
const LONGEST_WAIT = 40_000;

export function startProcess(command: string, args: readonly string[]) {
  const child = spawn(command, args);
  let printed = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (part: Buffer) => (printed += part.toString()));
  }
  return {
    child,
    exit: once(child, "close").then(([code]) => code as number | null),
    printed: () => printed,
    async says(words: string): Promise<void> {
      const deadline = performance.now() + LONGEST_WAIT;
      while (!printed.includes(words) && performance.now() < deadline) await setTimeout(5);
      if (!printed.includes(words)) throw new Error(`Never "${words}", but only:\n${printed}`);
    },
  };
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

export const REDIS_PASSWORD = "s3cret-word";

/** A Redis on loopback, which keeps nothing when it restarts. `settings` are redis-server's flags. */
export async function startRedis(given?: number, ...settings: string[]) {
  const port = given ?? (await freePort());
  const redis = startProcess("redis-server", [
    ...["--bind", "127.0.0.1", "--port", String(port)],
    ...["--save", "", "--requirepass", REDIS_PASSWORD, ...settings],
  ]);
  await redis.says("Ready to accept");
  return { ...redis, port, url: `redis://:${REDIS_PASSWORD}@127.0.0.1:${port}` };
}
