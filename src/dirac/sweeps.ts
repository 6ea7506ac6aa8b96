// One thread's work for the tuned engine. A stage in 2D reads the grid twice, with each factor applied while its line
// is in the cache: a row gets (inverse FFT, exp W, FFT), and a column gets (FFT, exp T, inverse FFT).
import { type Equation, potentialsOf, restFrequency } from "./equation.js";
import { Field } from "./field.js";
import { ON, dependsOn } from "./formula.js";
import { rowCount, rowLength, sizeOf, wavenumber } from "./grid.js";
import { Arena, type Kernel, POINT } from "./kernel.js";
import { type LineFft, lineFft } from "./line-fft.js";

/** The lines in one share of a sweep. */
export const SHARE = 8;

/** What a sweep does to each row, or with `columns` to each column, as bits. */
export const DO = { columns: 1, inverse: 2, factor: 4, forward: 8 } as const;

/** What threads have in common. Numbers are addresses in `memory`, or counts of bytes. */
export interface Layout {
  readonly equation: Equation;
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly state: number;
  /** For each potential: where its values are if it is steady, and the store of its steady parts if it is not. */
  readonly potentials: readonly { readonly values: number; readonly store?: Float64Array }[];
  readonly arenas: number;
  readonly arenaBytes: number;
}

/** The bytes that a table of one line's factors takes for each point: a phase, and a rotation. */
export const TABLE_ENTRY = 48;

/** The transforms, tables and buffers of one thread. */
export class Sweeps {
  readonly arena: Arena;
  /** For each axis. */
  readonly ffts: LineFft[];
  readonly wavenumbers: Float64Array[];
  /** Room for one line's table. */
  readonly scratch: number;
  private readonly kernel: Kernel;
  private readonly equation: Equation;
  /** For each axis, the wavenumbers over ε. */
  private readonly momenta: Float64Array[];
  /** For each potential, the address of a row's values at a time. */
  private readonly potentialRows: ((row: number, time: number) => number)[];
  private readonly columns: number;
  private readonly width: number;
  private readonly height: number;

  constructor(
    private readonly layout: Layout,
    thread: number,
  ) {
    const { equation, module, memory, arenas, arenaBytes } = layout;
    const { grid } = equation;
    const arena = new Arena(module, memory, arenas + thread * arenaBytes, arenas + (thread + 1) * arenaBytes);
    [this.arena, this.kernel, this.equation] = [arena, arena.kernel, equation];
    [this.width, this.height] = [rowLength(grid), rowCount(grid)];
    const first = lineFft(arena, grid[0].points);
    this.ffts = grid.map(({ points }) => (points === grid[0].points ? first : lineFft(arena, points)));
    this.wavenumbers = grid.map((axis, j) =>
      new Float64Array(axis.points).map((_, place) => wavenumber(axis, this.ffts[j].modeAt(place))),
    );
    this.momenta = this.wavenumbers.map((numbers) => {
      const momenta = arena.doubles(numbers.length);
      momenta.set(numbers.map((k) => k / equation.epsilon));
      return momenta;
    });
    this.scratch = arena.doubles((TABLE_ENTRY / 8) * Math.max(this.width, this.height)).byteOffset;
    this.columns = arena.doubles((SHARE * this.columnPitch) / 8).byteOffset;
    this.potentialRows = potentialsOf(equation).map((formula, j) => {
      const { values, store } = layout.potentials[j];
      if (!dependsOn(formula, ON.t)) return (row) => values + 8 * row * this.width;
      const field = new Field(formula, grid, store);
      const buffer = arena.doubles(this.width);
      return (row, time) => {
        buffer.set(field.row(row, time));
        return buffer.byteOffset;
      };
    });
  }

  /** Fills a table with exp(length·W) along a row. */
  fillPotential(table: number, length: number, row: number, time: number): void {
    const { kernel, width, potentialRows: rows } = this;
    const scaled = length / this.equation.delta;
    kernel.fillPhases(table, width, scaled, rows[0](row, time));
    if (rows.length === 1) return;
    kernel.fillRotations(table + 16 * width, width, -scaled, rows[1](row, time), rows[2]?.(row, time) ?? 0, 0, 0, 1);
  }

  applyPotential(table: number, line: number): void {
    this.kernel.applyPhases(table, this.width, line);
    if (this.potentialRows.length > 1) this.kernel.applyRotations(table + 16 * this.width, this.width, line);
  }

  /** Fills a table with exp(length·T) along the first axis, over the number of points. */
  fillKinetic(table: number, length: number, column: number): void {
    const [along, across] = this.momenta;
    const mass = restFrequency(this.equation);
    const size = sizeOf(this.equation.grid);
    this.kernel.fillRotations(table, along.length, length, along.byteOffset, 0, across?.[column] ?? 0, mass, size);
  }

  /** Transforms a line along the first axis, multiplies it by the table, and transforms it back. */
  applyKinetic(table: number, line: number): void {
    this.ffts[0].forward(line);
    this.kernel.applyRotations(table, this.momenta[0].length, line);
    this.ffts[0].inverse(line);
  }

  /** Does one share of a sweep over a 2D grid. `work` is a sum of bits of {@link DO}. */
  run(share: number, work: number, length: number, time: number): void {
    const first = share * SHARE;
    if (work & DO.columns) return this.runColumns(first, Math.min(SHARE, this.width - first), work, length);
    for (let row = first; row < Math.min(first + SHARE, this.height); row++) {
      const line = this.layout.state + row * this.width * POINT;
      if (work & DO.inverse) this.ffts[1].inverse(line);
      if (work & DO.factor) {
        this.fillPotential(this.scratch, length, row, time);
        this.applyPotential(this.scratch, line);
      }
      if (work & DO.forward) this.ffts[1].forward(line);
    }
  }

  /** A cache line more than a column needs, so that gathered columns fall in different cache sets. */
  private get columnPitch(): number {
    return this.height * POINT + 64;
  }

  private runColumns(first: number, count: number, work: number, length: number): void {
    const { kernel, columns, columnPitch, height, scratch } = this;
    const corner = this.layout.state + first * POINT;
    kernel.gather(corner, this.width * POINT, height, columns, columnPitch, count);
    for (let j = 0; j < count; j++) {
      if (work & DO.factor) {
        this.fillKinetic(scratch, length, first + j);
        this.applyKinetic(scratch, columns + j * columnPitch);
      } else this.ffts[0].forward(columns + j * columnPitch);
    }
    kernel.scatter(corner, this.width * POINT, height, columns, columnPitch, count);
  }
}
