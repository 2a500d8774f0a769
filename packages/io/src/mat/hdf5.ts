import { type ByteSource, TfmError } from "@tfm/core";
import type { Dataset, File } from "h5wasm";
import { invalidMat } from "./variable.js";

/** An HDF5 file in memory. It is open only during a call, so that nothing needs closing. */
export interface Hdf5 {
  readonly name: string;
  use<Result>(work: (root: File) => Result): Result;
  /** The little-endian values of a block of a dataset, with `size` bytes each. */
  readBlock(path: string, offset: number[], counts: number[], size: number): Uint8Array;
  isDataset(entity: unknown): entity is Dataset;
}

const MOST_BYTES = 2 ** 31 - 1;
/** In h5wasm's own file system, which is in memory. */
const PATH = "/tfm-recording.mat";

export async function loadHdf5(source: ByteSource): Promise<Hdf5> {
  const { name } = source;
  if (source.size > MOST_BYTES) {
    const message =
      "The file is larger than the limit of 2 GiB for MAT version 7.3. Split it, or save the signal as WAV or NPY.";
    throw new TfmError("file-too-large", message, { file: name });
  }
  const h5wasm = await import("h5wasm");
  const library = await h5wasm.ready;
  const bytes = await source.read(0, source.size);

  function use<Result>(work: (root: File) => Result): Result {
    library.FS.createDataFile("/", PATH.slice(1), bytes, true, false, true);
    // By default, HDF5 prints its errors and carries on.
    library.activate_throwing_error_handler();
    try {
      const root = new h5wasm.File(PATH, "r");
      try {
        return work(root);
      } finally {
        root.close();
      }
    } catch (cause) {
      if (cause instanceof TfmError) throw cause;
      throw invalidMat(name, "its HDF5 content is damaged or cut short", cause);
    } finally {
      library.deactivate_throwing_error_handler();
      library.FS.unlink(PATH);
    }
  }

  // Not Dataset.slice, which makes three arrays of each complex value.
  const readBlock: Hdf5["readBlock"] = (path, offset, counts, size) =>
    use((root) => {
      const length = counts.reduce((product, count) => product * count, size);
      const pointer = library._malloc(length);
      if (pointer === 0) throw new RangeError("HDF5 is out of memory");
      try {
        const [from, amounts] = [offset.map(BigInt), counts.map(BigInt)];
        const strides = counts.map(() => 1n);
        library.get_dataset_data(root.file_id, path, amounts, from, strides, BigInt(pointer));
        return library.HEAPU8.slice(pointer, pointer + length);
      } finally {
        library._free(pointer);
      }
    });

  return { name, use, readBlock, isDataset: (entity) => entity instanceof h5wasm.Dataset };
}
