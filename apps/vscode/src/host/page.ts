import { readFileSync } from "node:fs";
import { pageHtml } from "@tfm/viewer/internal";
import { Uri } from "vscode";

/** With all of its script and style, as a request for those goes through a service worker that may still be starting. */
export function pageFor(extension: Uri, state: object): string {
  const read = (name: string) =>
    readFileSync(Uri.joinPath(extension, "dist/webview", name).fsPath, "utf8");
  return pageHtml({ script: read("main.js"), style: read("style.css") }, state, "none");
}
