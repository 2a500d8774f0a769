// Compiles assembly/ into a module of text, as @tfm/dsp does with its kernel.
import { writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const FLAGS = "-o kernel.wasm -O3 --noAssert --enable simd --runtime stub --disableWarning 112";

const { error } = await asc.main(["kernel/assembly/index.ts", ...FLAGS.split(" ")], {
  stderr: process.stderr,
  writeFile(_name, binary) {
    if (typeof binary === "string") return;
    const base64 = Buffer.from(binary).toString("base64");
    const source = `// Built by kernel/build.ts.\nexport const KERNEL_BASE64: string = "${base64}";\n`;
    writeFileSync("src/compress/binary.generated.ts", source);
  },
});
if (error) throw error;
