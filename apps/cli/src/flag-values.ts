// From a flag's text to its value. What the value may be is the library's to say.
import type { Interval, Shape, SpectrogramOptions } from "@tfm/dsp";
import { InvalidArgumentError } from "commander";

export const toNumber = (text: string) => (text.trim() === "" ? NaN : Number(text));

export function positiveNumber(text: string): number {
  const value = toNumber(text);
  if (Number.isFinite(value) && value > 0) return value;
  throw new InvalidArgumentError("Give a number above 0.");
}

export function wholeNumber(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number, from 0.");
}

export function channel(text: string): number | "mix" {
  if (text === "mix") return text;
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number, from 0, or mix.");
}

/** `1:2.5`. With `open`, an end that is left out has no limit. */
function interval(text: string, open: boolean, example: string): Interval {
  const ends = text
    .split(":")
    .map((end, i) => (open && end === "" ? (i === 0 ? -Infinity : Infinity) : toNumber(end)));
  if (ends.length === 2 && ends[0]! < ends[1]!) return [ends[0]!, ends[1]!];
  throw new InvalidArgumentError(`Give two numbers, the lower first, such as ${example}.`);
}

export const timeRange = (text: string): Interval => interval(text, true, "10:25.5");
export const band = (text: string): Interval | "auto" =>
  text === "auto" ? text : interval(text, true, "500:8000");
export const dbRange = (text: string): Interval => interval(text, false, "-100:-20");

export function size(text: string): Shape {
  const match = /^([1-9]\d*)[x×]([1-9]\d*)$/i.exec(text);
  if (match) return [Number(match[1]), Number(match[2])];
  throw new InvalidArgumentError("Give rows and columns, such as 256x1024.");
}

/** `key=value,key=value`, where numbers, true and false are read as such. */
export function keyValues(text: string): Record<string, string | number | boolean> {
  const entries = text
    .split(",")
    .filter((pair) => pair.trim() !== "")
    .map((pair) => {
      const [, key, value] = /^\s*([^=\s]+)\s*=\s*(.+?)\s*$/.exec(pair) ?? [];
      if (key === undefined || value === undefined)
        throw new InvalidArgumentError(`Write "${pair}" as key=value.`);
      if (value === "true" || value === "false") return [key, value === "true"] as const;
      return [key, Number.isNaN(Number(value)) ? value : Number(value)] as const;
    });
  return Object.fromEntries<string | number | boolean>(entries);
}

/** `stft:windowLength=512,window=hann`. */
export function spectrogram(text: string): SpectrogramOptions {
  const [type = "", ...options] = text.split(":");
  return { ...keyValues(options.join(":")), type };
}

const PRIORITY_WORDS = ["smallest", "ascending", "descending", "error"] as const;

/** A rule's name, or classes with the winner first. */
export type Priority = (typeof PRIORITY_WORDS)[number] | readonly string[];

export const priority = (text: string): Priority =>
  PRIORITY_WORDS.find((word) => word === text) ?? names(text);

/** `a,b,c`, or a JSON list for names that hold commas. */
export function names(text: string): string[] {
  if (!text.startsWith("[")) return text.split(",").map((name) => name.trim());
  try {
    return (JSON.parse(text) as unknown[]).map(String);
  } catch {
    throw new InvalidArgumentError('Write a JSON list, such as ["owl, tawny","frog"].');
  }
}

/** `old=new,other=new`. Repeated flags add up. */
export function renames(text: string, earlier: unknown): Record<string, string> {
  const pairs = names(text).map((pair) => {
    const [, from, to] = /^(.+?)\s*=\s*(.+)$/s.exec(pair) ?? [];
    if (from === undefined || to === undefined)
      throw new InvalidArgumentError("Write old=new, such as fish?=fish.");
    return [from, to] as const;
  });
  return { ...(earlier as object | undefined), ...Object.fromEntries(pairs) };
}

/** Each use of the flag adds one. */
export const repeated = (text: string, earlier: unknown): string[] => [
  ...((earlier as string[] | undefined) ?? []),
  text,
];

/** For a flag whose value may be left out, and which so takes a path that follows it. */
export function decibels(text: string): number {
  const value = toNumber(text.replace(/\s*dB$/i, ""));
  if (value > 0 && value < Infinity) return value;
  throw new InvalidArgumentError("Give a number of dB above 0, or put paths before the flag.");
}

export function shard(text: string): number[] {
  const [index, shards] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index! < shards!) return [index!, shards!];
  throw new InvalidArgumentError("Give this shard, from 0, and their number, such as 0/8.");
}
