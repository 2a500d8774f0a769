import { TfmError } from "@tfm/core";
import { Redis } from "ioredis";

/** In ms. */
const [FIRST_TRY, BETWEEN_TRIES] = [3000, 500];

/** A Redis URL's host and port: all of it that is ever shown, as the rest may hold a password. */
export function addressOf(url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  // An unescaped "/" or "#" in a password would leave its start where the host belongs.
  if (
    parsed &&
    /^rediss?:$/.test(parsed.protocol) &&
    parsed.hostname !== "" &&
    !(parsed.pathname + parsed.search + parsed.hash).includes("@")
  ) {
    return `${parsed.hostname}:${parsed.port || 6379}`;
  }
  throw new TfmError(
    "invalid-option",
    "The queue must be a URL such as redis://HOST:6379 or rediss://:PASSWORD@HOST, with any special characters of the password percent-encoded.",
  );
}

/** Fails at once if there is no Redis. Once connected, it waits for one that restarts. */
export async function connect(url: string, connectionName: string): Promise<Redis> {
  const address = addressOf(url);
  let hasConnected = false;
  const redis = new Redis(url, {
    connectionName,
    lazyConnect: true,
    connectTimeout: FIRST_TRY,
    maxRetriesPerRequest: null,
    retryStrategy: () => (hasConnected ? BETWEEN_TRIES : null),
  });
  let reason = "no answer";
  redis.on("error", (error: NodeJS.ErrnoException) => {
    reason =
      error.code ??
      (/AUTH|PASS/.test(error.message)
        ? "the password was refused"
        : "it did not answer as Redis does");
  });
  const timer = setTimeout(() => redis.disconnect(), FIRST_TRY);
  try {
    await redis.connect();
    await redis.ping();
    hasConnected = true;
    return redis;
  } catch {
    redis.disconnect();
    throw new TfmError(
      "no-redis",
      `Cannot use Redis at ${address}: ${reason}. Start it, or check --queue.`,
    );
  } finally {
    clearTimeout(timer);
  }
}
