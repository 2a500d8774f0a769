import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { fieldwork, pairOf } from "../fixtures/fieldwork.js";
import { LabelDocument } from "./label-document.js";
import { serveViewer } from "./server.js";
import { encodeMessage, messageReader } from "./wire.js";
import { Workspace } from "./workspace.js";

async function served() {
  const at = await fieldwork(pairOf("a", [["owl", 0.5, 1000]], 1));
  const workspace = await Workspace.at(at("in"));
  const server = await serveViewer(workspace, 0);
  onTestFinished(() => server.close());
  const { port, pathname, origin } = new URL(server.address);
  function statusOf(path, { body, ...headers } = {}) {
    const sent = request({
      host: "127.0.0.1",
      port,
      path,
      headers,
      method: body === undefined ? "GET" : "POST",
    });
    sent.end(body);
    return once(sent, "response").then(
      ([response]) => response.resume().on("error", () => undefined).statusCode,
    );
  }
  expect(await statusOf(`${pathname}events/1`)).toBe(200);
  const post = (message, headers) =>
    statusOf(`${pathname}messages/1`, { origin, body: JSON.stringify(message), ...headers });
  return { at, workspace, port, pathname, statusOf, post };
}

test("the server refuses a wrong secret, Host or Origin", async () => {
  const { port, pathname, statusOf, post } = await served();
  expect(await statusOf(pathname)).toBe(200);
  expect(await post({ kind: "undo" })).toBe(204);
  const refused = [
    statusOf("/"),
    statusOf(pathname.replace(/[^/]/, "~")),
    statusOf("/page.js"),
    statusOf(pathname, { host: `other.example:${port}` }),
    statusOf(pathname, { origin: "http://other.example" }),
    post({ kind: "undo" }, { origin: "null" }),
    statusOf(`${pathname}messages/1`, { body: "{}" }),
  ];
  expect(await Promise.all(refused)).toEqual(refused.map(() => 403));
});

test("it refuses paths that are not the project's, and what is no message", async () => {
  const { at, workspace, pathname, statusOf, post } = await served();
  writeFileSync(at("private.txt"), "1\t2\tsecret\n");
  symlinkSync(at("private.txt"), at("in/link.txt"));
  workspace.offered.add(at("in/link.txt"));
  expect(await post({ kind: "open", path: workspace.first })).toBe(204);
  for (const path of [
    at("private.txt"),
    at("in/../private.txt"),
    at("in/link.txt"),
    at("in/a.wav"),
    7,
  ])
    expect(await post({ kind: "open", path })).toBe(403);
  for (const choices of [{ signal: at("private.txt") }, { predictions: at("") }])
    expect(await post({ kind: "choose", choices })).toBe(403);
  for (const path of ["a.wav", "../in/a.txt", "..%2Fprivate.txt"])
    expect(await statusOf(pathname + path)).toBe(404);
  for (const message of [null, { kind: "choose" }]) expect(await post(message)).toBe(400);
  expect(await post({ kind: "undo" }, { "content-length": "99999999" })).toBe(413);
});

test("the command's first line is its address, on loopback", async () => {
  const at = await fieldwork(pairOf("a", [], 1));
  const bin = fileURLToPath(new URL("../../bin/tfm.js", import.meta.url));
  const child = spawn(process.execPath, [bin, "view", at("in"), "--no-open", "--port", "0"]);
  onTestFinished(() => void child.kill());
  const address = String((await once(child.stdout, "data"))[0]);
  expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\w-]{24}\/\n$/);
  expect(await (await fetch(address.trim())).text()).toContain("--tfm-text");
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([0, null]);
});

test.each([
  ["UTF-8", (text) => Buffer.from(text)],
  ["UTF-8 with a mark", (text) => Buffer.from(`\ufeff${text}`)],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["UTF-16, high byte first", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ["Windows-1252", (text) => Buffer.from(text, "latin1")],
])("a save keeps %s", async (_, encode) => {
  const at = await fieldwork({ "a.txt": encode("1\t2\tmésange\r\n") });
  const document = new LabelDocument(at("in/a.txt"));
  await document.load();
  document.edit(document.version, [{ start: 0, end: 1, text: "0.5" }]);
  await document.save();
  expect(readFileSync(at("in/a.txt"))).toEqual(encode("0.5\t2\tmésange\r\n"));
});

test("messages arrive whole, however the stream is cut", () => {
  const messages = [
    {
      kind: "é",
      levels: Int16Array.of(-1, 2, 3),
      more: [Float64Array.of(0.1, NaN), new Uint8Array()],
    },
    { kind: "b" },
  ];
  const bytes = Buffer.concat(messages.flatMap(encodeMessage));
  fc.assert(
    fc.property(fc.integer({ min: 1, max: bytes.length }), (size) => {
      const received = [];
      const take = messageReader((message) => received.push(message));
      for (let at = 0; at < bytes.length; at += size) take(bytes.subarray(at, at + size));
      expect(received).toEqual(messages);
    }),
    { seed: 1 },
  );
});
