import { randomUUID } from "node:crypto";
import { Uri, type Webview } from "vscode";

/** An empty page that may load only the extension's own script and style, and reach nothing. */
export function pageFor(webview: Webview, folder: Uri, state: object): string {
  const nonce = randomUUID();
  const address = (name: string) => webview.asWebviewUri(Uri.joinPath(folder, name)).toString();
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="stylesheet" href="${address("style.css")}">
<title>tfm</title>
</head>
<body data-state="${encodeURIComponent(JSON.stringify(state))}"><script nonce="${nonce}" src="${address("main.js")}"></script></body>
</html>`;
}
