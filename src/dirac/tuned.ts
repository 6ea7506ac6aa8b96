// The engines on the WebAssembly kernel, for the Dirac equation and real coefficients.
import { type Engine, type Factor, type Spectrum, TABLE_BYTES } from "./engine.js";
import { type Equation, type State, isTimeDependent, potentialsOf } from "./equation.js";
import { Field, steadyStore } from "./field.js";
import { ON, dependsOn } from "./formula.js";
import { rowCount, rowLength, sizeOf } from "./grid.js";
import { PAGE, POINT, kernelModule } from "./kernel.js";
import { DO, type Layout, SHARE, Sweeps, TABLE_ENTRY } from "./sweeps.js";
import { Team } from "./team.js";

/** More than a thread needs for each point of an axis, with Bluestein's method. Untouched pages cost nothing. */
const ARENA_PER_POINT = 400;

/** Lays out the state, the steady potentials and an arena for each thread. */
function layOut(equation: Equation, threads: number): Layout {
  const { grid } = equation;
  const size = sizeOf(grid);
  const formulas = potentialsOf(equation);
  const wholePages = (bytes: number): number => PAGE * Math.ceil(bytes / PAGE);
  const arenas = PAGE + wholePages(size * (POINT + 8 * formulas.length));
  const buffers = grid.length === 1 ? TABLE_BYTES : SHARE * POINT * rowCount(grid);
  const arenaBytes = PAGE + wholePages(ARENA_PER_POINT * (rowLength(grid) + rowCount(grid)) + buffers);
  const pages = (arenas + threads * arenaBytes) / PAGE;
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
  const potentials = formulas.map((formula, j) => {
    const values = PAGE + size * (POINT + 8 * j);
    if (dependsOn(formula, ON.t)) return { values, store: steadyStore(formula, grid) };
    new Field(formula, grid).sample(0, new Float64Array(memory.buffer, values, size));
    return { values };
  });
  return { equation, module: kernelModule(), memory, state: PAGE, potentials, arenas, arenaBytes };
}

abstract class TunedEngine {
  readonly state: State;
  protected readonly sweeps: Sweeps;

  constructor(protected readonly layout: Layout) {
    this.state = new Float64Array(layout.memory.buffer, layout.state, 4 * sizeOf(layout.equation.grid));
    this.sweeps = new Sweeps(layout, 0);
  }

  protected abstract transform(): void;

  spectrum(): Spectrum {
    const values = this.state.slice();
    this.transform();
    for (let j = 0; j < values.length; j++) {
      const saved = values[j];
      values[j] = this.state[j];
      this.state[j] = saved;
    }
    return { values, wavenumbers: this.sweeps.wavenumbers };
  }
}

/** In 1D the tables fit in the cache, so they are kept from step to step. */
class LineEngine extends TunedEngine implements Engine {
  private readonly tables = new Map<Factor, number>();
  private readonly room = this.sweeps.arena.doubles(TABLE_BYTES / 8).byteOffset;
  private readonly steady = !isTimeDependent(this.layout.equation);

  apply(factor: Factor, time: number): void {
    const table = this.tables.get(factor) ?? this.fill(factor, time);
    if (factor.operator === "T") this.sweeps.applyKinetic(table, this.layout.state);
    else this.sweeps.applyPotential(table, this.layout.state);
  }

  settle(): void {
    this.tables.clear();
  }

  close(): void {}

  protected transform(): void {
    this.sweeps.ffts[0].forward(this.layout.state);
  }

  private fill(factor: Factor, time: number): number {
    const bytes = TABLE_ENTRY * sizeOf(this.layout.equation.grid);
    const keep = (factor.operator === "T" || this.steady) && (this.tables.size + 1) * bytes <= TABLE_BYTES;
    const table = keep ? this.room + this.tables.size * bytes : this.sweeps.scratch;
    if (keep) this.tables.set(factor, table);
    if (factor.operator === "T") this.sweeps.fillKinetic(table, factor.length.re, 0);
    else this.sweeps.fillPotential(table, factor.length.re, 0, time);
    return table;
  }
}

/** In 2D the factors are computed line by line, so memory does not depend on the scheme. */
class PlaneEngine extends TunedEngine implements Engine {
  /** What the next sweep of the rows has to do. It is put off until it is known whether an FFT follows. */
  private owed = 0;
  private length = 0;
  private time = 0;
  private readonly team: Team;

  constructor(layout: Layout, threads: number) {
    super(layout);
    this.team = new Team(layout, this.sweeps, threads);
  }

  apply({ operator, length }: Factor, time: number): void {
    if (operator === "T") {
      this.sweepRows(DO.forward);
      this.sweepColumns(DO.factor, length.re);
      this.owed = DO.inverse;
    } else {
      if (this.owed & DO.factor) this.settle();
      [this.owed, this.length, this.time] = [this.owed | DO.factor, length.re, time];
    }
  }

  settle(): void {
    if (this.owed) this.sweepRows(0);
  }

  close(): void {
    this.team.close();
  }

  protected transform(): void {
    this.sweepRows(DO.forward);
    this.sweepColumns(DO.forward, 0);
  }

  private sweepRows(then: number): void {
    const work = this.owed | then;
    this.owed = 0;
    this.team.sweep(Math.ceil(rowCount(this.layout.equation.grid) / SHARE), work, this.length, this.time);
  }

  private sweepColumns(work: number, length: number): void {
    this.team.sweep(Math.ceil(rowLength(this.layout.equation.grid) / SHARE), DO.columns | work, length, 0);
  }
}

/** The tuned engine for an equation. Threads are used in 2D only, and do not change the result. */
export function tunedEngine(equation: Equation, threads: number): Engine {
  return equation.grid.length === 1
    ? new LineEngine(layOut(equation, 1))
    : new PlaneEngine(layOut(equation, threads), threads);
}
