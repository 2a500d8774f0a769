// The manual's pages, taken apart for its tests.
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { repositoryRoot } from "./environment.js";

/** A fenced block of code. */
export interface Sample {
  readonly language: string;
  readonly code: string;
  /** Of its first line of code, from 1. */
  readonly line: number;
  /** The file that the text before it tells the reader to save it as. */
  readonly savedAs: string | undefined;
}

const FENCED = /^```(\w*)\n(.*?)^```$/gms;

/** Paths from the repository's root. */
export const pages = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(join(repositoryRoot, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

const textOf = (page: string) => readFileSync(resolve(repositoryRoot, page), "utf8");
const proseOf = (page: string) => textOf(page).replace(FENCED, "");

export function samplesOf(page: string): Sample[] {
  const text = textOf(page);
  return Array.from(text.matchAll(FENCED), ({ 1: language = "", 2: code = "", index }) => ({
    language,
    code,
    line: text.slice(0, index).split("\n").length + 1,
    savedAs: /Save it as `([^`]+)`:\s*$/.exec(text.slice(0, index))?.[1],
  }));
}

/** The targets of a page's links and pictures, apart from those on the web. */
export const linksOf = (page: string): string[] =>
  Array.from(
    proseOf(page).matchAll(/\]\(([^)\s]+)\)|\bsrc="([^"]+)"/g),
    ([, link, picture]) => link ?? picture!,
  ).filter((target) => !/^\w+:/.test(target));

/** What GitHub makes of a heading. */
export const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");

export const anchorsOf = (page: string): string[] =>
  Array.from(proseOf(page).matchAll(/^#+ (.+)$/gm), ([, heading]) => anchorOf(heading!));
