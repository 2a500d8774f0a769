import { gzipSync } from "node:zlib";
import { memorySource, TfmError } from "@tfm/core";
import fc from "fast-check";
import { expect } from "vitest";
import { runPython, testWith } from "../../../../testing/environment.js";
import { openSignal, readSigmfArchiveMetadata } from "../index.js";

const test = testWith("python");
const META = JSON.stringify({ global: { "core:datatype": "ru8", "core:sample_rate": 10 } });
const pair = (stem, data) => [
  [`${stem}.sigmf-meta`, META],
  [`${stem}.sigmf-data`, data],
];
const source = (bytes, name = "a.sigmf") => memorySource(name, bytes);

function tar(files, format = "PAX") {
  const program = `
import io, tarfile
out = io.BytesIO()
with tarfile.open(fileobj=out, mode="w", format=getattr(tarfile, given["format"] + "_FORMAT")) as archive:
    for name, text in given["files"]:
        info = tarfile.TarInfo(name)
        info.size = len(text)
        archive.addfile(info, io.BytesIO(text.encode()))
print(json.dumps(out.getvalue().hex()))`;
  return Buffer.from(runPython(program, { files, format }), "hex");
}

test("long names are read in each kind of tar", async () => {
  const recording = `${"é".repeat(60)}/${"b".repeat(80)}`;
  for (const format of ["USTAR", "GNU", "PAX"]) {
    const archive = source(tar([...pair("c", "0"), ...pair(recording, "@`")], format));
    const opened = await openSignal(archive, { formatOptions: { recording } });
    expect(opened).toMatchObject({ format: "sigmf", length: 2, sampleRate: 10, problems: [] });
    expect((await opened.read(0, 2)).real).toEqual(Float32Array.of(-0.5, -0.25));
    expect(Buffer.from(await readSigmfArchiveMetadata(archive, recording)).toString()).toBe(META);
  }
});

test("several recordings need a choice, but macOS attributes do not count", async () => {
  const two = source(tar([...pair("x/a", "0"), ...pair("y/b", "00")]));
  await expect(openSignal(two)).rejects.toThrow(/2 recordings: "x\/a", "y\/b"/);
  await expect(readSigmfArchiveMetadata(two, "c")).rejects.toMatchObject({
    code: "unknown-recording",
  });
  expect((await openSignal(two, { formatOptions: { recording: "b" } })).length).toBe(2);
  expect(
    (await openSignal(source(tar([...pair("x/._a", "0"), ...pair("x/a", "000")]), "a.tar"))).length,
  ).toBe(3);
});

test("other files have no metadata, and compressed or short archives say so", async () => {
  const bytes = tar(pair("a", "0".repeat(100)));
  expect(await readSigmfArchiveMetadata(source(Buffer.from(META), "a.sigmf-meta"))).toBeUndefined();
  expect(await readSigmfArchiveMetadata(source(tar([["a.txt", "0"]])))).toBeUndefined();
  await expect(openSignal(source(gzipSync(bytes), "a.sigmf.gz"))).rejects.toMatchObject({
    code: "compressed-archive",
  });
  expect(await openSignal(source(bytes.subarray(0, 3 * 512 + 40)))).toMatchObject({
    length: 40,
    problems: [{ code: "truncated-recording" }],
  });
});

test("a mutated archive is read or gets a TfmError", async () => {
  const bytes = tar(pair("é/a", "0000"));
  await fc.assert(
    fc.asyncProperty(fc.nat(4096), fc.nat(255), fc.nat(8000), async (at, value, cut) => {
      await openSignal(source(Uint8Array.from(bytes).with(at, value).subarray(0, cut)))
        .then((recording) => recording.read(0, recording.length))
        .catch((error) => expect(error).toBeInstanceOf(TfmError));
    }),
    { numRuns: 1000 },
  );
});
