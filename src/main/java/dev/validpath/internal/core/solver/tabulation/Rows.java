package dev.validpath.internal.core.solver.tabulation;

import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * A growing table of integers with a fixed number of columns. The rows lie side by side in one
 * array, so a row costs no allocation and is read with one cache miss. Row 0 is never handed out,
 * which lets 0 mean "none" in a column that links rows.
 */
class Rows {
  static final int NONE = 0;

  private final int columns;
  private int[] cells;
  private int count = 1;

  Rows(int columns) {
    this(columns, 0);
  }

  Rows(int columns, int expectedRows) {
    this.columns = columns;
    cells = new int[columns * Math.max(256, expectedRows)];
  }

  /** Adds a row of zeros. */
  int add() {
    if ((count + 1L) * columns > cells.length) {
      cells = IntArrays.grow(cells, Math.multiplyExact(count, 2 * columns));
    }
    return count++;
  }

  /** One more than the highest row. */
  int limit() {
    return count;
  }

  int get(int row, int column) {
    return cells[row * columns + column];
  }

  void set(int row, int column, int value) {
    cells[row * columns + column] = value;
  }
}
