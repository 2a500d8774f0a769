// Writes the declarations of the package in the current folder. `npm run check` checks the types.
// It is plain JavaScript because loading the compiler through tsx doubles its time.
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import process from "node:process";
import { withExplicitUndefined } from "./exact-optional.js";

const ts = createRequire(import.meta.url)("typescript");

const config = ts.readJsonConfigFile("tsconfig.json", (path) => ts.sys.readFile(path));
const folder = process.cwd();
const { fileNames, options, errors } = ts.parseJsonSourceFileConfigFileContent(
  config,
  ts.sys,
  folder,
  { noCheck: true },
  `${folder}/tsconfig.json`,
);

rmSync("types", { recursive: true, force: true });
const program = ts.createProgram(fileNames, options);
const { diagnostics } = program.emit(undefined, (path, text) =>
  ts.sys.writeFile(path, withExplicitUndefined(text)),
);
const faults = [...errors, ...program.getSyntacticDiagnostics(), ...diagnostics];
process.stderr.write(ts.formatDiagnostics(faults, ts.createCompilerHost(options)));
if (faults.length > 0) process.exitCode = 1;
