// What tfm's pages share: text that stays text, tables, and a frame that loads nothing.

export const escaped = (text: string | number): string =>
  String(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

export const short = (value: number): number => Number(value.toPrecision(5));

/** The cells are HTML. */
export const row = (cell: "td" | "th", cells: readonly (string | number)[]): string =>
  `<tr>${cells.map((content) => `<${cell}>${content}</${cell}>`).join("")}</tr>`;

export const swatch = (color: string): string => `<i style="background:${color}"></i>`;

const STYLE = `:root{color-scheme:light dark;font:15px/1.45 system-ui,sans-serif}body{max-width:76rem;margin:2rem auto;padding:0 1rem}
h1{margin-bottom:0}h2{margin-top:2rem}table{border-collapse:collapse}th,td{padding:.2rem .9rem .2rem 0;text-align:left;border-bottom:1px solid #8884;overflow-wrap:anywhere}
.counts td+td,.counts th+th{text-align:right;font-variant-numeric:tabular-nums;padding-left:1rem}.none{color:#d55e00;font-weight:700}summary{cursor:pointer;margin:.4rem 0}details table{margin:0 0 1rem 1rem}
i{display:inline-block;width:.8em;height:.8em;margin-right:.4em;outline:1px solid #8888}.sheet{display:grid;grid-template-columns:repeat(auto-fill,minmax(17rem,1fr));gap:1rem}
figure{margin:0}.curves{grid-template-columns:repeat(auto-fill,minmax(12rem,1fr))}.curve figcaption{text-align:center;font-size:1rem}figcaption{font-size:.8rem;opacity:.8;overflow-wrap:anywhere}.tile{position:relative;aspect-ratio:3/2;overflow:hidden}.tile img,.tile svg{position:absolute;width:100%;height:100%}
.tile b{position:absolute;box-sizing:border-box;border:2px solid;outline:1px solid #000a}.tile .shaped{border-width:1px;border-style:dotted;outline:0}.tile span{position:absolute;bottom:100%;left:-2px;max-width:9rem;overflow:hidden;text-overflow:ellipsis;white-space:nowrap;font:11px/1.25 system-ui,sans-serif;padding:0 3px;color:#fff;background:#000b}
.tile .top span{bottom:auto;top:0;left:0}`;

/** `body` is HTML. */
export const htmlPage = (title: string, body: string): string => `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${escaped(title)}</title><style>${STYLE}</style></head><body>
<h1>${escaped(title)}</h1>
${body}
</body></html>
`;
