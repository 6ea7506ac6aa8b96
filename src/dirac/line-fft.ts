// Plans the kernel's Fourier transform of one contiguous line.
import { type Arena, POINT } from "./kernel.js";
import { chirp, rootOfUnity } from "./roots.js";

/** A transform in place, of the line at an address. `inverse` undoes `forward` up to the factor n. */
export interface LineFft {
  /** The index of the Fourier mode that `forward` leaves at this place. */
  modeAt(place: number): number;
  forward(line: number): void;
  inverse(line: number): void;
}

/** The radices of the passes, or undefined unless n is 2^a·3^b·5^c. The last pass has no twiddles, so 5 goes last. */
function radicesOf(n: number): number[] | undefined {
  const radices: number[] = [];
  for (const radix of [5, 4, 3, 2]) for (; n % radix === 0; n /= radix) radices.unshift(radix);
  return n === 1 ? radices : undefined;
}

function mixedRadix(arena: Arena, n: number, radices: number[]): LineFft {
  const plan = new Uint32Array(arena.memory.buffer, arena.doubles(2 * radices.length).byteOffset, 3 * radices.length);
  let block = n;
  radices.forEach((radix, pass) => {
    const gap = block / radix;
    const twiddles = arena.doubles(2 * (radix - 1) * gap);
    for (let j = 1, at = 0; j < gap; j++) {
      for (let k = 1; k < radix; k++, at += 2) twiddles.set(rootOfUnity(-j * k, block), at);
    }
    plan.set([radix, gap * POINT, twiddles.byteOffset], 3 * pass);
    block = gap;
  });
  const { kernel } = arena;
  const address = plan.byteOffset;
  return {
    modeAt(place) {
      let mode = 0;
      for (let pass = radices.length - 1; pass >= 0; pass--) {
        mode = mode * radices[pass] + (place % radices[pass]);
        place = Math.floor(place / radices[pass]);
      }
      return mode;
    },
    forward: (line) => kernel.forward(address, line, n * POINT),
    inverse: (line) => kernel.inverse(address, line, n * POINT),
  };
}

function bluestein(arena: Arena, n: number): LineFft {
  let padded = 2 * n;
  while (!radicesOf(padded)) padded += 2;
  const fft = lineFft(arena, padded);
  const work = arena.doubles(4 * padded);
  const everything = new Float64Array(arena.memory.buffer);
  const { kernel } = arena;

  const phases = (count: number, entry: (j: number) => number[], sign: number): number => {
    const table = arena.doubles(2 * count);
    for (let j = 0; j < count; j++) {
      const [re, im] = entry(j);
      table[2 * j - (j & 1)] = re;
      table[2 * j - (j & 1) + 2] = sign * im;
    }
    return table.byteOffset;
  };
  for (let j = 0; j < n; j++) {
    const [cos, sin] = chirp(j, n);
    for (const k of [j, (padded - j) % padded]) work.set([cos, 0, -sin, 0], 4 * k);
  }
  fft.forward(work.byteOffset);

  const [forward, inverse] = [1, -1].map((sign) => {
    const chirps = phases(n, (j) => chirp(j, n), sign);
    const filter = phases(padded, (j) => [work[4 * j] / padded, work[4 * j + 2] / padded], sign);
    const address = work.byteOffset;
    return (line: number): void => {
      everything.copyWithin(address / 8, line / 8, line / 8 + 4 * n);
      work.fill(0, 4 * n);
      kernel.applyPhases(chirps, n, address);
      fft.forward(address);
      kernel.applyPhases(filter, padded, address);
      fft.inverse(address);
      kernel.applyPhases(chirps, n, address);
      everything.copyWithin(line / 8, address / 8, address / 8 + 4 * n);
    };
  });
  return { modeAt: (place) => place, forward, inverse };
}

/** The transform of `n` points, for any even n. */
export function lineFft(arena: Arena, n: number): LineFft {
  const radices = radicesOf(n);
  return radices ? mixedRadix(arena, n, radices) : bluestein(arena, n);
}
