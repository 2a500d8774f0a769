// Compiles assembly/ and embeds the result in a module, so that it loads anywhere without a fetch.
import { writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

let binary: Uint8Array | undefined;
const { error } = await asc.main(
  [
    ...["kernel/assembly/index.ts", "-o", "kernel.wasm", "-O3", "--noAssert"],
    ...["--enable", "simd", "--runtime", "stub"],
    // 112 warns of exporting vectors to the host, but only helpers between modules take them.
    ...["--disableWarning", "112"],
  ],
  {
    stderr: process.stderr,
    writeFile(_name, contents) {
      if (typeof contents !== "string") binary = contents;
    },
  },
);
if (error || !binary) throw error ?? new Error("The compiler wrote no binary.");

writeFileSync(
  "src/simd/binary.generated.ts",
  `// Built from kernel/assembly by kernel/build.ts.
export const KERNEL_BASE64: string = "${Buffer.from(binary).toString("base64")}";
`,
);
