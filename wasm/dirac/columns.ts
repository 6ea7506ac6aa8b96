// Columns are transformed in contiguous lines, several at a time, so that each cache line is fetched once.
import { POINT } from "./lanes";

/** Copies `count` neighbouring columns of `rows` points to lines that are `linePitch` bytes apart. */
export function gather(grid: usize, rowPitch: usize, rows: usize, lines: usize, linePitch: usize, count: usize): void {
  for (let row: usize = 0; row < rows; row++, grid += rowPitch, lines += POINT) {
    for (let from = grid, to = lines; from < grid + count * POINT; from += POINT, to += linePitch) {
      v128.store(to, v128.load(from));
      v128.store(to, v128.load(from, 16), 16);
    }
  }
}

/** Undoes {@link gather}. */
export function scatter(grid: usize, rowPitch: usize, rows: usize, lines: usize, linePitch: usize, count: usize): void {
  for (let row: usize = 0; row < rows; row++, grid += rowPitch, lines += POINT) {
    for (let to = grid, from = lines; to < grid + count * POINT; to += POINT, from += linePitch) {
      v128.store(to, v128.load(from));
      v128.store(to, v128.load(from, 16), 16);
    }
  }
}
