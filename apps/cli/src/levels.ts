import type { Problem } from "@tfm/core";
import type { FloatArray, SignalSource } from "@tfm/dsp";
import type { Terminal } from "./terminal.js";

const SAMPLES_PER_READ = 2 ** 18;

function energyOf(samples: FloatArray | undefined): number {
  let energy = 0;
  for (let i = 0; i < (samples?.length ?? 0); i++) energy += samples![i]! ** 2;
  return energy;
}

/** Each channel's root mean square, at a full scale of 1. Of a complex signal, its magnitude's. */
export async function measureLevels(source: SignalSource, terminal: Terminal) {
  const energies = new Array<number>(source.channels).fill(0);
  for (let start = 0; start < source.length; start += SAMPLES_PER_READ) {
    const end = Math.min(start + SAMPLES_PER_READ, source.length);
    for (const channel of energies.keys()) {
      const { real, imag } = await source.read(start, end, channel);
      energies[channel]! += energyOf(real) + energyOf(imag);
    }
    terminal.progress("Levels", end / source.length);
  }
  const problems = energies.flatMap((energy, channel): Problem[] => {
    const message = `Channel ${channel} has NaN or infinite samples, and so no level.`;
    return Number.isFinite(energy)
      ? []
      : [{ severity: "warning", code: "non-finite-sample", message, file: source.name }];
  });
  return { rms: energies.map((energy) => Math.sqrt(energy / source.length)), problems };
}
