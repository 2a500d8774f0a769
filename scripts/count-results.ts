// The last line of .ci/run. Arguments: vitest's JSON report, its exit status, the failed checks.
import { readFileSync } from "node:fs";

type Report = Partial<Record<"numPassedTests" | "numFailedTests" | "numPendingTests", number>>;

const [path = "", status, failedChecks] = process.argv.slice(2);
const report = JSON.parse(readFileSync(path, "utf8") || "{}") as Report;
// A run can fail without a failed test, as when a file does not load.
const failed = Math.max(report.numFailedTests ?? 0, Number(status)) + Number(failedChecks);
const skipped = report.numPendingTests ? `, ${report.numPendingTests} skipped` : "";
console.log(`${report.numPassedTests ?? 0} passed, ${failed} failed${skipped}`);
process.exitCode = failed > 0 ? 1 : 0;
