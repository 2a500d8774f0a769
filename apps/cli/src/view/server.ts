// The viewer's server. It listens on loopback only, and answers only a page that knows its secret.
import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { TfmError } from "@tfm/core";
import { type FromPreview, pageHtml } from "@tfm/viewer/internal";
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
  "Content-Security-Policy": "frame-ancestors 'none'",
  "Referrer-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Cache-Control": "no-store",
};

const readPart = (name: string) => readFile(createRequire(import.meta.url).resolve(name), "utf8");

function answer(
  response: ServerResponse,
  status: number,
  content = "",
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
  const parts = {
    script: await readPart("#view-page.js"),
    style: await readPart("#view-page.css"),
  };
  const sessions = new Map<string, Session>();
  /** For the first page. */
  let spare: Session | undefined;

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
    const session = spare ?? new Session(workspace, pluginPaths);
    spare = undefined;
    session.send = (message) => response.write(Buffer.concat(encodeMessage(message)));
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
    const isGet = request.method === "GET" && rest.length === 0;
    const { root, predictions } = workspace;
    if (isGet && name === "" && id === "")
      return answer(response, 200, pageHtml(parts, { root, predictions }, "self"), "text/html");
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
  spare = new Session(workspace, pluginPaths).prepare();
  return {
    address: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${secret}/`,
    async close() {
      spare?.close();
      const closed = once(server.close(), "close");
      server.closeAllConnections();
      await closed;
    },
  };
}
