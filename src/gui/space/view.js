// What the "Define space" tab is looking at: the slice, the chosen shape and the cursor.
"use strict";
/* exported SpaceView */

const SpaceView = {
  /** The axis across the slice. */
  axis: 2,
  /** The node under the cursor, which also fixes the slice. */
  cursor: [0, 0, 0],
  /** The index of the chosen shape's line, or -1. */
  chosen: -1,

  /** The axes that run to the right and upward. */
  plane: () =>
    [
      [2, 1],
      [0, 2],
      [0, 1],
    ][SpaceView.axis],

  reset() {
    SpaceView.axis = 2;
    SpaceView.cursor = SpaceFile.setup.grid.map((size) => Math.floor(size / 2));
    SpaceView.chosen = -1;
  },

  /** @param {number[]} node */
  point(node) {
    SpaceView.cursor = SpaceFile.setup.grid.map((size, k) =>
      Math.min(Math.max(node[k], 0), size - 1),
    );
  },

  /**
   * Chooses a shape, and turns to a slice through it.
   * @param {number} index
   */
  reveal(index) {
    const { low, high } = SpaceFile.entries[index];
    SpaceView.chosen = index;
    SpaceView.point(
      SpaceView.cursor.map((at, k) =>
        at >= low[k] && at <= high[k] ? at : Math.round((low[k] + high[k]) / 2),
      ),
    );
  },

  /** @returns {SpaceBounds} */
  slice() {
    const { axis, cursor } = SpaceView;
    const bounds = { low: [0, 0, 0], high: SpaceFile.setup.grid.map((size) => size - 1) };
    bounds.low[axis] = bounds.high[axis] = cursor[axis];
    return bounds;
  },
};
