import { isIP } from "node:net";
import { TfmError } from "@tfm/core";
import { Redis, type RedisOptions } from "ioredis";

/** In ms. */
const [FIRST_TRY, BETWEEN_TRIES, LONGEST_ANSWER] = [3000, 500, 5000];

/** A client that waits for a Redis that restarts. */
export interface Connection {
  readonly redis: Redis;
  /** Host and port. */
  readonly address: string;
  /** A call's answer. It fails with `no-redis` if none comes, and `redis-refused` if it is an error. */
  readonly ask: <Answer>(call: Promise<Answer>) => Promise<Answer>;
}

/** A Redis URL's host and port: all of it that is ever shown, as the rest may hold a password. */
function addressOf(url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  // An unescaped "/" or "#" in a password would leave its start where the host belongs.
  if (
    parsed &&
    /^rediss?:$/.test(parsed.protocol) &&
    parsed.hostname !== "" &&
    /^(\/\d*)?$/.test(parsed.pathname) &&
    !(parsed.search + parsed.hash).includes("@") &&
    !/%(?![0-9a-f]{2})/i.test(url)
  ) {
    return `${parsed.hostname}:${parsed.port || 6379}`;
  }
  throw new TfmError(
    "invalid-option",
    "The queue must be a URL such as redis://HOST:6379, or redis://HOST:6379/2 for a database. Put :PASSWORD@ before the host, with its special characters percent-encoded.",
  );
}

function answerOf<Answer>(call: Promise<Answer>, address: string): Promise<Answer> {
  const silence = new TfmError("no-redis", `Redis at ${address} does not answer.`);
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(silence), LONGEST_ANSWER).unref();
    function refuse({ message }: Error): void {
      // A Redis that has restarted refuses all calls while it reads its saved data.
      const advice = `Redis at ${address} refused a call: ${message} Check its version, memory and permissions.`;
      reject(/\bLOADING\b/.test(message) ? silence : new TfmError("redis-refused", advice));
    }
    void call.then(resolve, refuse).finally(() => clearTimeout(timer));
  });
}

/** In words of our own, as a server's may quote what it was sent. */
function reasonOf({ code, message }: NodeJS.ErrnoException): string {
  if (code !== undefined) return code;
  if (message.includes("NOAUTH")) return "it needs a password";
  if (/AUTH|PASS/.test(message)) return "the password was refused";
  return message.includes("DB index")
    ? "it has no such database"
    : "it did not answer as Redis does";
}

/** ioredis takes only a lower-case "rediss://" for TLS, and by itself sends no server name. */
function tlsOf(url: string): RedisOptions["tls"] {
  const { protocol, hostname } = new URL(url);
  if (protocol !== "rediss:") return undefined;
  return isIP(hostname.replace(/^\[|\]$/g, "")) ? {} : { servername: hostname };
}

/** Fails at once if there is no Redis. */
export async function connect(url: string, connectionName: string): Promise<Connection> {
  const address = addressOf(url);
  let hasConnected = false;
  const redis = new Redis(url, {
    connectionName,
    tls: tlsOf(url),
    lazyConnect: true,
    connectTimeout: FIRST_TRY,
    // The default would keep a failed command alive for two more seconds.
    disconnectTimeout: 100,
    maxRetriesPerRequest: null,
    retryStrategy: () => (hasConnected ? BETWEEN_TRIES : null),
  });
  let reason = "no answer";
  redis.on("error", (error: NodeJS.ErrnoException) => (reason = reasonOf(error)));
  const timer = setTimeout(() => redis.disconnect(), FIRST_TRY);
  try {
    await redis.connect();
    // ioredis would go on in database 0 if the one asked for is not there.
    await (redis.options.db ? redis.select(redis.options.db) : redis.ping());
    hasConnected = true;
  } catch {
    redis.disconnect();
    throw new TfmError(
      "no-redis",
      `Cannot use Redis at ${address}: ${reason}. Check that it runs, and the URL after --queue.`,
    );
  } finally {
    clearTimeout(timer);
  }
  const ask: Connection["ask"] = (call) => answerOf(call, address);
  if ((await ask(redis.info("cluster")).catch(() => "")).includes("cluster_enabled:1")) {
    redis.disconnect();
    const message = `Redis at ${address} is a Redis Cluster, which spreads a queue's keys over its nodes. Use a single Redis, with cluster mode off.`;
    throw new TfmError("redis-refused", message);
  }
  return { redis, address, ask };
}
