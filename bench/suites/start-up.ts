// `tfm info` on small files, as a whole process, beside a Node process that does nothing.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeLabeledRecording } from "../labeled-recording.js";
import { milliseconds, runNode, TFM, timesOf, timingOf } from "../measure.js";

const RUNS = 31;

const scratch = mkdtempSync(join(tmpdir(), "tfm-bench-"));
try {
  const { recording, table } = writeLabeledRecording(join(scratch, "minute"), 1);
  const commands = [
    { name: "empty Node", args: ["--eval", ""], times: [] as number[] },
    { name: "a WAV file", args: [TFM, "info", recording], times: [] as number[] },
    { name: "a Raven table", args: [TFM, "info", table], times: [] as number[] },
  ];
  // In turns, so that a busy moment slows all.
  for (let run = 0; run < RUNS; run++) {
    for (const { args, times } of commands) {
      times.push(...(await timesOf(1, () => runNode(...args))));
    }
  }
  const empty = timingOf(commands[0]!.times);
  console.log(`  empty Node: ${milliseconds(empty)}; ratios of the medians of ${RUNS}`);
  for (const { name, times } of commands.slice(1)) {
    const timing = timingOf(times);
    const ratio = (timing.median / empty.median).toFixed(2);
    console.log(`  ${name}: ${milliseconds(timing)}, ${ratio} times its time`);
  }
} finally {
  rmSync(scratch, { recursive: true });
}
