import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
  readonly author?: string | { readonly name: string };
  readonly homepage?: string;
}

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;

/** Libraries inside a package's code or WebAssembly, which it does not mention, and their texts in licences/. */
const COMPILED_IN: Readonly<Record<string, { readonly what: string; readonly text: string }>> = {
  "mpg123-decoder": { what: "mpg123 (LGPL-2.1, https://www.mpg123.de)", text: "mpg123.txt" },
  "opus-decoder": { what: "libopus (BSD-3-Clause, https://opus-codec.org)", text: "opus.txt" },
  "@wasm-audio-decoders/ogg-vorbis": {
    what: "libvorbis and libogg (BSD-3-Clause, https://xiph.org)",
    text: "vorbis.txt",
  },
  "onnxruntime-web": {
    what: "ONNX (Apache-2.0), Eigen (MPL-2.0), Protocol Buffers (BSD-3-Clause) and others, as listed in https://github.com/microsoft/onnxruntime/blob/main/ThirdPartyNotices.txt",
    text: "onnxruntime.txt",
  },
  "read-excel-file": { what: "saxen (MIT, https://github.com/nikku/saxen)", text: "saxen.txt" },
};

function noticeFor(folder: string): string {
  const read = (name: string) => readFileSync(join(folder, name), "utf8").trim();
  const { name, version, license, author, homepage } = JSON.parse(read("package.json")) as Manifest;
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map(read);
  if (license === undefined && texts.length === 0) throw new Error(`${name} states no licence.`);
  const inside = COMPILED_IN[name];
  if (inside) texts.push(readFileSync(new URL(`licences/${inside.text}`, import.meta.url), "utf8"));
  const facts = Object.entries({
    Licence: license,
    Author: typeof author === "object" ? author.name : author,
    Source: homepage,
    Includes: inside?.what,
  }).flatMap(([heading, fact]) => (fact ? `${heading}: ${fact}` : []));
  return [[`${name} ${version}`, ...facts].join("\n"), ...texts].join("\n\n");
}

/** The licences of the installed packages that these files belong to. */
export function thirdPartyNotices(inputs: readonly string[]): string {
  const folders = new Set(inputs.flatMap((path) => PACKAGE_FOLDER.exec(path)?.[0] ?? []));
  const notices = [...folders].map(noticeFor).sort();
  const sections = ["tfm includes these packages, each under its own licence.", ...notices];
  return `${sections.join(`\n\n${"-".repeat(80)}\n\n`)}\n`;
}
