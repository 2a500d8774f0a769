import { Worker } from "node:worker_threads";
import * as vscode from "vscode";
import type { FromCommand } from "../threads/command-messages.js";

/** Runs a tfm command line in a thread, with progress. Gives whether it succeeded, and shows why not. */
export type RunCommand = (title: string, args: readonly string[]) => Promise<boolean>;

export function commandRunner(extension: vscode.Uri, log: vscode.OutputChannel): RunCommand {
  function finish({ exitCode, out, err }: FromCommand & { kind: "done" }): boolean {
    log.append(err + out);
    const failure = err.split("\n").findLast((line) => /\berror\b/.test(line));
    const [first, ...others] = err.split("\n").filter((line) => /\bwarning [a-z-]+:/.test(line));
    const warning =
      others.length > 0 ? `${others.length + 1} warnings. The first: ${first!}` : first;
    const shown =
      exitCode !== 0
        ? vscode.window.showErrorMessage(failure ?? err, "Show All")
        : warning
          ? vscode.window.showWarningMessage(warning, "Show All")
          : undefined;
    if (others.length > 0) log.show(true);
    void shown?.then((choice) => choice && log.show());
    return exitCode === 0;
  }

  return async (title, args) =>
    vscode.window.withProgress(
      { title, location: vscode.ProgressLocation.Notification, cancellable: true },
      (progress, cancellation) => {
        log.appendLine(`tfm ${args.join(" ")}`);
        const worker = new Worker(vscode.Uri.joinPath(extension, "dist/node/command.js").fsPath, {
          workerData: args,
          execArgv: [],
        });
        cancellation.onCancellationRequested(() => worker.terminate());
        let shown = 0;
        return new Promise<boolean>((resolve) => {
          worker.on("message", (message: FromCommand) => {
            if (message.kind === "done") return resolve(finish(message));
            progress.report({ increment: 100 * (message.fraction - shown) });
            shown = message.fraction;
          });
          worker.on("error", (error) =>
            resolve(finish({ kind: "done", exitCode: 1, out: "", err: error.message })),
          );
          worker.on("exit", () => resolve(false));
        });
      },
    );
}
