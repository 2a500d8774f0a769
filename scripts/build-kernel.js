// Compiles kernel/assembly of the package in the current folder, and embeds the result in a module
// in the folder that the argument names, so that it loads anywhere without a fetch.
// It is plain JavaScript because tsx is slow to load the AssemblyScript compiler in a fresh clone.
import { Buffer } from "node:buffer";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { argv, stderr } from "node:process";
import asc from "assemblyscript/asc";

// 112 warns of exporting vectors to the host, but only helpers between modules take them.
const FLAGS = "-o kernel.wasm -O3 --noAssert --enable simd --runtime stub --disableWarning 112";

const { error } = await asc.main(["kernel/assembly/index.ts", ...FLAGS.split(" ")], {
  stderr,
  writeFile(_name, binary) {
    const base64 = Buffer.from(binary).toString("base64");
    const source = `// Built from kernel/assembly.\nexport const KERNEL_BASE64: string = "${base64}";\n`;
    writeFileSync(join(argv[2], "binary.generated.ts"), source);
  },
});
if (error) throw error;
