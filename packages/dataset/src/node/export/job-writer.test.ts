import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { writeFiles } from "@tfm/core/node";
import { encodeWav } from "@tfm/io";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../../../testing/environment.js";
import { noise } from "../../../../../testing/signals.js";
import { exportDataset, isJobWritten, jobWriter } from "../../node.js";

async function labeledFolder() {
  const folder = scratchFolder();
  const at = (name) => join(folder, name);
  await writeFiles({
    [at("in/a.wav")]: encodeWav([noise(16000).map((sample) => sample / 8)], { sampleRate: 8000 }),
    [at("in/a.txt")]: "0.4\t0.6\towl\n",
  });
  return at;
}

test.each([
  ["on threads", undefined, 2],
  ["with a registry that cannot cross to one", { datasetFormats: [] }, 1],
])("jobs that went through JSON are written as local ones are, %s", async (_, registry, jobs) => {
  const at = await labeledFolder();
  const writer = jobWriter({ registry, jobs });
  expect(writer.concurrency).toBe(jobs);
  await exportDataset(at("in"), at("local"));
  await exportDataset(at("in"), at("sent"), {
    async dispatcher(open) {
      expect(open.map(isJobWritten)).toEqual([false]);
      await writer.write(JSON.parse(JSON.stringify(open[0])));
    },
  }).finally(() => writer.close());
  for (const name of ["dataset.json", "images/train/a_c0_000000.png"]) {
    expect(readFileSync(at(`sent/${name}`))).toEqual(readFileSync(at(`local/${name}`)));
  }
});

test.each([
  ["sent", "This job's export is not here"],
  ["in/a.wav", "This recording is not here"],
])("a machine that does not see %s refuses the job", async (unseen, words) => {
  const at = await labeledFolder();
  function dispatcher([job]) {
    rmSync(at(unseen), { recursive: true });
    return jobWriter().write(job);
  }
  await expect(exportDataset(at("in"), at("sent"), { dispatcher })).rejects.toThrow(words);
});
