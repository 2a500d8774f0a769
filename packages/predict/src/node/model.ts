// An ONNX model, on one thread of onnxruntime's WebAssembly build.
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { basename } from "node:path";
import { pathToFileURL } from "node:url";
import { TfmError } from "@tfm/core";
import { fileSource } from "@tfm/core/node";
import { env, InferenceSession, Tensor as OnnxTensor } from "onnxruntime-web";
import { classNamesOf } from "../class-names.js";
import type { Dims, Tensor } from "../tensor.js";

/** WebAssembly has 4 GB, and holds a model twice while it loads. */
const LARGEST_MODEL = 2 ** 30;

export interface Model {
  readonly input: Dims;
  /** The classes that it names, if it does. */
  readonly names: readonly string[] | undefined;
  /** Of its files. */
  readonly hash: string;
  run(dims: readonly number[], data: Float32Array): Promise<Tensor[]>;
  release(): Promise<void>;
}

function configureRuntime(): void {
  const urlOf = (name: string) => pathToFileURL(createRequire(import.meta.url).resolve(name)).href;
  env.wasm.wasmPaths = {
    mjs: urlOf("onnxruntime-web/ort-wasm-simd-threaded.mjs"),
    wasm: urlOf("onnxruntime-web/ort-wasm-simd-threaded.wasm"),
  };
  // A tile a thread keeps more cores busy than a tile on all of them.
  env.wasm.numThreads = 1;
  env.logLevel = "fatal";
}

async function readPart(file: string): Promise<Uint8Array> {
  const source = await fileSource(file);
  if (source.size <= LARGEST_MODEL) return source.read(0, source.size);
  throw new TfmError(
    "invalid-model",
    "A model may have 1 GiB. Run this one in Python, and use tfm import.",
    { file },
  );
}

/** The runtime's own words, without its codes and the places in its source. */
const causeOf = (error: unknown) =>
  (error instanceof Error ? error.message : String(error))
    .replace(/^.*ERROR_MESSAGE: /s, "")
    .replace(/\S+\.(?:cc|h):\d+ .*?\) (?:const )?/g, "")
    .replace(/\s+/g, " ")
    .slice(0, 240)
    .replace(/[. ]*$/, ".");

function tensorOf({ dims, data, type }: OnnxTensor): Tensor {
  const numbers =
    type === "int64" ? Float64Array.from(data as BigInt64Array, Number) : (data as Float32Array);
  return { dims, data: numbers, isWhole: type.includes("int") };
}

export async function openModel(file: string): Promise<Model> {
  const bytes = await readPart(file);
  // PyTorch saves the weights beside the graph.
  const weights = existsSync(`${file}.data`) ? await readPart(`${file}.data`) : undefined;
  const invalid = (message: string, cause?: unknown) =>
    new TfmError("invalid-model", message, { file, cause });
  configureRuntime();
  const session = await InferenceSession.create(bytes, {
    logSeverityLevel: 4,
    externalData: weights && [{ path: `${basename(file)}.data`, data: weights }],
  }).catch((error: unknown) => {
    throw invalid(
      `This cannot be loaded as an ONNX model: ${causeOf(error)} Save one with torch.onnx.export, or yolo export format=onnx.`,
      error,
    );
  });
  const [input, ...others] = session.inputMetadata;
  if (!input?.isTensor || input.type !== "float32" || others.length > 0)
    throw invalid("The model must have one input, of float32. Save it so, without half precision.");
  if (session.outputMetadata.some((output) => output.isTensor && output.type.endsWith("float16")))
    throw invalid("The model's output has half precision. Save it with float32.");
  return {
    input: input.shape.map((side) => (typeof side === "number" && side > 0 ? side : undefined)),
    names: classNamesOf(bytes),
    hash: createHash("sha256")
      .update(bytes)
      .update(weights ?? "")
      .digest("hex"),
    async run(dims, data) {
      const outputs = await session
        .run({ [input.name]: new OnnxTensor("float32", data, dims) }, { logSeverityLevel: 4 })
        .catch((error: unknown) => {
          const message = `The model fails on an input of [${dims.join(", ")}]: ${causeOf(error)} Name the set that it was trained on. A U-Net needs one made with --multiple-of 32.`;
          throw new TfmError("model-misfit", message, { file, cause: error });
        });
      return session.outputNames.map((name) => tensorOf(outputs[name]!));
    },
    release: () => session.release(),
  };
}
