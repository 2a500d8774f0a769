// What the manual's samples may use without declaring it.
import ts from "typescript";

/** The source of the module given.ts, which runs and is type-checked in the reader's folder. */
export const given = `
import { readFileSync } from "node:fs";
import { labelSpectrogramOptions } from "@tfm/dsp";
import { openSignalFile } from "@tfm/io/node";
import { parseLabels } from "@tfm/labels";
import { timeFrequencyMask } from "@tfm/mask";

export const recording = await openSignalFile("site.wav");
export const samples = (await recording.read(0, 20 * 48000, 0)).real;
export const dawn = samples.subarray(0, 48000);
export const dusk = samples.subarray(48000, 96000);
export const text = readFileSync("site.Table.1.selections.txt", "utf8");
export const regions = parseLabels(text).regions;
export const options = labelSpectrogramOptions("stft", { window: "hann", windowLength: 1024 });
export const tfMask = timeFrequencyMask(regions, options, {
  sampleRate: 48000,
  maskPriority: "smallest",
});
`;

const givenNames = Array.from(given.matchAll(/^export const (\w+)/gm), ([, name]) => name!);

/** The sample, with an import of the given names that it mentions and does not declare. */
export function withGivenNames(code: string): string {
  const [mentioned, declared] = [new Set<string>(), new Set<string>()];
  const file = ts.createSourceFile("sample.ts", code, ts.ScriptTarget.Latest);
  file.forEachChild(function visit(node): void {
    if (ts.isIdentifier(node)) mentioned.add(node.text);
    if (ts.isVariableDeclaration(node) || ts.isBindingElement(node))
      declared.add(node.name.getText(file));
    node.forEachChild(visit);
  });
  const names = givenNames.filter((name) => mentioned.has(name) && !declared.has(name));
  return names.length > 0 ? `import { ${names.join(", ")} } from "./given.js"; ${code}` : code;
}
