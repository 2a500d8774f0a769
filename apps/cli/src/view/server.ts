// The viewer's server. It listens on loopback only, and answers only a page that knows its secret.
import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { TfmError } from "@tfm/core";
import type { FromPreview } from "@tfm/viewer/internal";
import { Session } from "./session.js";
import { encodeMessage } from "./wire.js";
import type { Workspace } from "./workspace.js";

const LOOPBACK = "127.0.0.1";
/** The same each time if it is free, as a browser keeps a page's settings by its port. */
const USUAL_PORT = 7436;
/** In bytes: an edit of a hundred thousand regions. */
const LARGEST_REQUEST = 8 * 2 ** 20;
const MOST_PAGES = 16;

const HEADERS = {
  "Content-Security-Policy":
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; frame-ancestors 'none'",
  "Referrer-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Cache-Control": "no-store",
};

const pageOf = ({ root, predictions }: Workspace) => `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>tfm</title><link rel="icon" href="data:,"><link rel="stylesheet" href="page.css"></head>
<body data-project="${encodeURIComponent(JSON.stringify({ root, predictions }))}"><script src="page.js"></script></body></html>`;

const ASSETS = new Map([
  ["page.js", ["text/javascript", "#view-page.js"]],
  ["page.css", ["text/css", "#view-page.css"]],
]);

function answer(
  response: ServerResponse,
  status: number,
  content: string | Buffer = "",
  type = "text/plain",
): ServerResponse {
  // A refused request's body is not read, so its connection cannot serve another.
  const closing = status >= 400 && { Connection: "close" };
  return response
    .writeHead(status, { ...HEADERS, ...closing, "Content-Type": `${type}; charset=utf-8` })
    .end(content);
}

async function messageOf(request: IncomingMessage): Promise<FromPreview | undefined> {
  try {
    const message = JSON.parse(
      Buffer.concat((await request.toArray()) as Buffer[]).toString(),
    ) as FromPreview;
    const lacksChoices =
      ["ready", "choose"].includes(message.kind) &&
      !("choices" in message && message.choices instanceof Object);
    return typeof message.kind === "string" && !lacksChoices ? message : undefined;
  } catch {
    return undefined;
  }
}

export interface ViewServer {
  /** With the secret. */
  readonly address: string;
  close(): Promise<void>;
}

export async function serveViewer(
  workspace: Workspace,
  port: number | undefined,
  pluginPaths: readonly string[] = [],
): Promise<ViewServer> {
  const secret = randomBytes(18).toString("base64url");
  const sessions = new Map<string, Session>();

  function refusalOf(
    { headers: { host = "", origin }, method }: IncomingMessage,
    given: string,
  ): string | undefined {
    const own = (server.address() as AddressInfo).port;
    if (![`${LOOPBACK}:${own}`, `localhost:${own}`].includes(host))
      return "This server answers only to its own address.";
    if (origin === undefined ? method !== "GET" : origin !== `http://${host}`)
      return "This server answers only to its own page.";
    const [a, b] = [Buffer.from(given), Buffer.from(secret)];
    return a.length === b.length && timingSafeEqual(a, b)
      ? undefined
      : "Open the whole address that tfm view printed.";
  }

  function stream(id: string, response: ServerResponse): ServerResponse {
    if (sessions.has(id) || sessions.size >= MOST_PAGES)
      return answer(response, 429, "Close some of the viewer's pages.");
    response
      .writeHead(200, { ...HEADERS, "Content-Type": "application/octet-stream" })
      .flushHeaders();
    const session = new Session(workspace, pluginPaths, (message) =>
      response.write(Buffer.concat(encodeMessage(message))),
    );
    sessions.set(id, session);
    return response.on("close", () => {
      session.close();
      sessions.delete(id);
    });
  }

  async function take(
    session: Session,
    request: IncomingMessage,
    response: ServerResponse,
  ): Promise<ServerResponse> {
    if (!(Number(request.headers["content-length"]) <= LARGEST_REQUEST))
      return answer(response, 413, "The request is too large.");
    const message = await messageOf(request);
    if (!message) return answer(response, 400, "This is no message of the viewer.");
    if (!(await session.allows(message)))
      return answer(response, 403, "That is not one of the project's files.");
    session.receive(message);
    return answer(response, 204);
  }

  async function route(
    request: IncomingMessage,
    response: ServerResponse,
  ): Promise<ServerResponse> {
    const [, given = "", name, id = "", ...rest] = request.url!.split("/");
    const refusal = refusalOf(request, given);
    if (refusal) return answer(response, 403, refusal);
    const [type, asset] = ASSETS.get(name ?? "") ?? [];
    const isGet = request.method === "GET" && rest.length === 0;
    if (isGet && name === "" && id === "")
      return answer(response, 200, pageOf(workspace), "text/html");
    if (isGet && asset)
      return answer(
        response,
        200,
        await readFile(createRequire(import.meta.url).resolve(asset)),
        type,
      );
    if (isGet && name === "events") return stream(id, response);
    const session = request.method === "POST" && name === "messages" ? sessions.get(id) : undefined;
    return session
      ? take(session, request, response)
      : answer(response, 404, "There is no such page.");
  }

  const server = createServer(
    (request, response) => void route(request, response).catch(() => response.destroy()),
  );
  const listen = (at: number) => once(server.listen(at, LOOPBACK), "listening");
  await listen(port ?? USUAL_PORT).catch((cause: unknown) => {
    if (port === undefined) return listen(0);
    throw new TfmError(
      "port-taken",
      `Port ${port} cannot be used. Name another, or leave --port out.`,
      { cause },
    );
  });
  return {
    address: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${secret}/`,
    async close() {
      const closed = once(server.close(), "close");
      server.closeAllConnections();
      await closed;
    },
  };
}
