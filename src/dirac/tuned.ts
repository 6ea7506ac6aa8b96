// The engines on the WebAssembly kernel, for the Dirac equation and real coefficients.
import { type Engine, type Factor, type Spectrum, TABLE_BYTES } from "./engine.js";
import { type Equation, type State, isTimeDependent, potentialsOf } from "./equation.js";
import { Field, steadyStore } from "./field.js";
import { ON, dependsOn } from "./formula.js";
import { rowCount, rowLength, sizeOf } from "./grid.js";
import { PAGE, POINT, kernelModule } from "./kernel.js";
import { DO, type Layout, type Order, SHARE, Sweeps, lineTableBytes } from "./sweeps.js";
import { Team } from "./team.js";

/** More than a thread needs for each point of an axis, with Bluestein's method. Untouched pages cost nothing. */
const ARENA_PER_POINT = 400;

/** Room for the tables of S6c on 1600² points. Factors that find no room are computed line by line. */
const PLANE_TABLE_BYTES = 160 * 2 ** 20;

/** Lays out the state, the steady potentials, the tables and an arena for each thread. */
function layOut(equation: Equation, threads: number): Layout {
  const { grid } = equation;
  const size = sizeOf(grid);
  const formulas = potentialsOf(equation);
  const wholePages = (bytes: number): number => PAGE * Math.ceil(bytes / PAGE);
  const tables = PAGE + wholePages(size * (POINT + 8 * formulas.length));
  const tableBytes = grid.length === 1 ? TABLE_BYTES : PLANE_TABLE_BYTES;
  const arenas = tables + tableBytes;
  const buffers = SHARE * POINT * rowCount(grid);
  const arenaBytes = PAGE + wholePages(ARENA_PER_POINT * (rowLength(grid) + rowCount(grid)) + buffers);
  const pages = (arenas + threads * arenaBytes) / PAGE;
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
  const potentials = formulas.map((formula, j) => {
    const values = PAGE + size * (POINT + 8 * j);
    if (dependsOn(formula, ON.t)) return { values, store: steadyStore(formula, grid) };
    new Field(formula, grid).sample(0, new Float64Array(memory.buffer, values, size));
    return { values };
  });
  return { equation, module: kernelModule(), memory, state: PAGE, potentials, tables, tableBytes, arenas, arenaBytes };
}

abstract class TunedEngine {
  readonly state: State;
  protected readonly sweeps: Sweeps;
  private readonly steady: boolean;
  /** For each factor that has a table, the order that applies it. */
  private readonly kept = new Map<Factor, Order>();
  private used = 0;

  constructor(protected readonly layout: Layout) {
    this.state = new Float64Array(layout.memory.buffer, layout.state, 4 * sizeOf(layout.equation.grid));
    this.sweeps = new Sweeps(layout, 0);
    this.steady = !isTimeDependent(layout.equation);
  }

  settle(): void {
    this.kept.clear();
    this.used = 0;
  }

  /** The order that applies a factor. It must be carried out, since it may be the one that fills a table. */
  protected orderFor(factor: Factor, time: number): Order {
    const known = this.kept.get(factor);
    if (known) return known;
    const { equation, tables, tableBytes } = this.layout;
    const { operator, length, once } = factor;
    const lines = operator === "T" ? sizeOf(equation.grid.slice(1)) : rowCount(equation.grid);
    const bytes = lines * lineTableBytes(equation, operator);
    const keep = !once && (operator === "T" || this.steady) && this.used + bytes <= tableBytes;
    const table = keep ? tables + this.used : 0;
    if (keep) {
      this.kept.set(factor, [DO.factor, length.re, time, table]);
      this.used += bytes;
    }
    return [DO.factor | DO.fill, length.re, time, table];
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

class LineEngine extends TunedEngine implements Engine {
  apply(factor: Factor, time: number): void {
    if (factor.operator === "T") this.sweeps.applyKinetic(this.layout.state, 0, this.orderFor(factor, time));
    else this.sweeps.applyPotential(this.layout.state, 0, this.orderFor(factor, time));
  }

  close(): void {}

  protected transform(): void {
    this.sweeps.ffts[0].forward(this.layout.state);
  }
}

const only = (work: number): Order => [work, 0, 0, 0];
const also = (more: number, [work, ...rest]: Order): Order => [work | more, ...rest];

class PlaneEngine extends TunedEngine implements Engine {
  /** What the next sweep of the rows has to do. It is put off until it is known whether an FFT follows. */
  private owed = only(0);
  private readonly team: Team;

  constructor(layout: Layout, threads: number) {
    super(layout);
    this.team = new Team(layout, this.sweeps, threads);
  }

  apply(factor: Factor, time: number): void {
    if (factor.operator === "T") {
      this.sweepRows(DO.forward);
      this.sweepColumns(this.orderFor(factor, time));
      this.owed = only(DO.inverse);
    } else {
      if (this.owed[0] & DO.factor) this.sweepRows(0);
      this.owed = also(this.owed[0], this.orderFor(factor, time));
    }
  }

  override settle(): void {
    super.settle();
    if (this.owed[0]) this.sweepRows(0);
  }

  close(): void {
    this.team.close();
  }

  protected transform(): void {
    this.sweepRows(DO.forward);
    this.sweepColumns(only(DO.forward));
  }

  private sweepRows(then: number): void {
    const order = also(then, this.owed);
    this.owed = only(0);
    this.team.sweep(Math.ceil(rowCount(this.layout.equation.grid) / SHARE), order);
  }

  private sweepColumns(order: Order): void {
    this.team.sweep(Math.ceil(rowLength(this.layout.equation.grid) / SHARE), also(DO.columns, order));
  }
}

/** The tuned engine for an equation. Threads are used in 2D only, and do not change the result. */
export function tunedEngine(equation: Equation, threads: number): Engine {
  return equation.grid.length === 1
    ? new LineEngine(layOut(equation, 1))
    : new PlaneEngine(layOut(equation, threads), threads);
}
