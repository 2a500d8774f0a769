/** The viewer's script and style, as a host has bundled them. */
export interface PageParts {
  readonly script: string;
  readonly style: string;
}

/**
 * The page in one piece, so that it waits for no further request. It may run only its own script,
 * which finds `start` in `document.body.dataset.start`, and fetch only from `connect`.
 */
export function pageHtml(
  { script, style }: PageParts,
  start: object,
  connect: "self" | "none",
): string {
  const nonce = globalThis.crypto.randomUUID();
  const policy = `default-src 'none'; img-src data:; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'; connect-src '${connect}'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>tfm</title>
<link rel="icon" href="data:,">
<style nonce="${nonce}">${style}</style>
</head>
<body data-start="${encodeURIComponent(JSON.stringify(start))}"><script nonce="${nonce}">${script}</script></body>
</html>`;
}
