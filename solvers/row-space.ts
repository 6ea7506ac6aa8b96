/**
 * The factorisation [J, μI] = L Q of a Jacobian with no more rows than columns, by modified Gram–Schmidt.
 * Unlike the normal equations it does not square the condition number, which passes 10^8 at high orders.
 */
export class RowSpace {
  private readonly q: Float64Array;
  private readonly l: Float64Array;
  private readonly y: Float64Array;

  constructor(
    private readonly rows: number,
    private readonly columns: number,
  ) {
    this.q = new Float64Array(rows * (columns + rows));
    this.l = new Float64Array(rows * rows);
    this.y = new Float64Array(rows);
  }

  /** Factors the Jacobian, with the damping μ. */
  factor(jacobian: Float64Array, damping: number): void {
    const { rows, columns, q, l } = this;
    const width = columns + rows;
    for (let i = 0; i < rows; i++) {
      const row = i * width;
      for (let k = 0; k < columns; k++) q[row + k] = jacobian[i * columns + k];
      for (let k = 0; k <= i; k++) q[row + columns + k] = k === i ? damping : 0;
      for (let j = 0; j <= i; j++) {
        const other = j * width;
        const length = columns + j + 1;
        let dot = 0;
        for (let k = 0; k < length; k++) dot += q[row + k] * q[other + k];
        l[i * rows + j] = j < i ? dot : Math.sqrt(dot);
        if (j < i) for (let k = 0; k < length; k++) q[row + k] -= dot * q[other + k];
        else for (let k = 0, scale = 1 / Math.sqrt(dot); k < length; k++) q[row + k] *= scale;
      }
    }
  }

  /** The `step` that minimises |f + J step|² + μ²|step|². With no damping, the shortest one with J step = −f. */
  solve(f: Float64Array, step: Float64Array): void {
    const { rows, columns, q, l, y } = this;
    for (let k = 0; k < columns; k++) step[k] = 0;
    for (let i = 0; i < rows; i++) {
      let sum = -f[i];
      for (let j = 0; j < i; j++) sum -= l[i * rows + j] * y[j];
      y[i] = sum / l[i * rows + i];
      for (let k = 0, row = i * (columns + rows); k < columns; k++) step[k] += y[i] * q[row + k];
    }
  }

  /** Removes from `vector` its part in the span of the rows. With no damping, J vector = 0 afterwards. */
  project(vector: Float64Array): void {
    const { rows, columns, q } = this;
    for (let row = 0; row < q.length; row += columns + rows) {
      let dot = 0;
      for (let k = 0; k < columns; k++) dot += vector[k] * q[row + k];
      for (let k = 0; k < columns; k++) vector[k] -= dot * q[row + k];
    }
  }
}
