import { type FrameSpec, type PowerEngine } from "../fourier/frames.js";
import { nonFiniteError } from "../non-finite.js";
import type { Block } from "../spectrogram-type.js";
import { type Address, type Kernel, LANES, POINT, VECTOR } from "./kernel.js";
import { Layout } from "./layout.js";
import { planTransform, unitFactors } from "./transform.js";

const FLOAT = Float32Array.BYTES_PER_ELEMENT;
const wholeVectors = (count: number) => Math.ceil(count / LANES) * LANES;

function rowTable({ bins, scales }: FrameSpec, factor: number): Float32Array {
  const table = new Float32Array(2 * bins.length);
  const offsets = new Uint32Array(table.buffer);
  bins.forEach((bin, row) => {
    offsets[2 * row] = bin * VECTOR;
    table[2 * row + 1] = scales[row]! * factor;
  });
  return table;
}

/** Single precision, four columns at a time. */
export function simdPower(kernel: Kernel, spec: FrameSpec): PowerEngine {
  // An even number of real samples is transformed as half as many complex ones.
  const packed = !spec.complex && spec.nfft % 2 === 0;
  const points = packed ? spec.nfft / 2 : spec.nfft;
  const sampleStep = packed ? VECTOR : POINT;
  const rows = spec.bins.length;
  const width = wholeVectors(spec.window.length);

  const layout = new Layout();
  const transform = planTransform(kernel, layout, points, packed ? width / 2 : width);
  const window = layout.table(new Float32Array(width).map((_, n) => spec.window[n] ?? 0));
  const untangle = packed ? layout.table(unitFactors((points >> 1) + 1, (k) => -k / spec.nfft)) : 0;
  const rowsAt = layout.table(rowTable(spec, packed ? 1 / 4 : 1));
  const power = layout.reserve((points + 1) * VECTOR);

  // What gatherFrames does not write: the padding, or all imaginary parts of an odd real frame.
  const zerosFrom = (transform.input + (packed || spec.complex ? width * sampleStep : 0)) / FLOAT;
  const zerosTo = (transform.input + transform.inputs * POINT) / FLOAT;

  function measureFourColumns(floats: Float32Array, real: Address, imag: Address, hop: number) {
    for (let i = 0; i < spec.starts.length; i++) {
      const start = spec.starts[i]! * FLOAT;
      if (zerosFrom < zerosTo) floats.fill(0, zerosFrom, zerosTo);
      kernel.gatherFrames(transform.input, sampleStep, real + start, hop, window, width);
      if (spec.complex) {
        kernel.gatherFrames(transform.input + VECTOR, POINT, imag + start, hop, window, width);
      }
      transform.run(floats);
      if (packed) kernel.realPower(transform.places, points, untangle, power, i > 0 ? 1 : 0);
      else kernel.complexPower(transform.places, points, power, i > 0 ? 1 : 0);
    }
  }

  return (block: Block, floor?: number) => {
    const { columns, hop } = block;
    // Spare lanes and the window's padding read past the block, where they must find zeros.
    const span = wholeVectors(block.real.length + (wholeVectors(columns) - columns) * hop + LANES);
    const real = layout.end;
    const imag = real + span * FLOAT;
    const out = spec.complex ? imag + span * FLOAT : imag;
    const floats = layout.enter(kernel, out - real + (rows * columns + LANES) * FLOAT);
    for (const [address, samples] of [
      [real, block.real],
      [imag, block.imag],
    ] as const) {
      if (!samples) continue;
      floats.set(samples, address / FLOAT);
      floats.fill(0, address / FLOAT + samples.length, address / FLOAT + span);
    }

    // The last group goes first: its spare lanes spill into the next row, and are then overwritten.
    const groups = wholeVectors(columns) / LANES;
    for (let turn = 0; turn < groups; turn++) {
      const column = (turn === 0 ? groups - 1 : turn - 1) * LANES;
      const offset = column * hop * FLOAT;
      measureFourColumns(floats, real + offset, imag + offset, hop * FLOAT);
      const to = out + column * FLOAT;
      const finite =
        floor === undefined
          ? kernel.storePower(to, columns * FLOAT, power, rowsAt, rows)
          : kernel.storeDecibels(to, columns * FLOAT, power, rowsAt, rows, floor);
      if (!finite) throw nonFiniteError(block);
    }
    return floats.subarray(out / FLOAT, out / FLOAT + rows * columns);
  };
}
