import type { Problem } from "@tfm/core";
import { Diagnostic, DiagnosticSeverity, type TextDocument } from "vscode";

/** The panel slows down past this, and `tfm check` lists the rest. */
const MOST_DIAGNOSTICS = 1000;

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
};

/** Problems on their lines, the gravest first. Those of the recording stand on the first line. */
export function toDiagnostics(problems: readonly Problem[], document: TextDocument): Diagnostic[] {
  const gravest = problems
    .toSorted((a, b) => SEVERITIES[a.severity] - SEVERITIES[b.severity])
    .slice(0, MOST_DIAGNOSTICS);
  return gravest.map(({ file = document.uri.fsPath, line = 1, severity, code, message }) => {
    const isOwn = file === document.uri.fsPath;
    const { range } = document.lineAt(
      isOwn ? Math.min(Math.max(line, 1), document.lineCount) - 1 : 0,
    );
    return Object.assign(
      new Diagnostic(range, isOwn ? message : `${file}: ${message}`, SEVERITIES[severity]),
      { code, source: "tfm" },
    );
  });
}
