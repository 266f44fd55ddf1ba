// The pointer and the keys on the drawing.
"use strict";
/* exported SpaceGestures */

const SpaceGestures = (() => {
  const { canvas } = SpaceDrawing;
  const LONG_STEP = 10;
  /** @type {Record<string, number[]>} Steps to the right, upward and across the slice. */
  const STEPS = {
    ArrowRight: [1, 0, 0],
    ArrowLeft: [-1, 0, 0],
    ArrowUp: [0, 1, 0],
    ArrowDown: [0, -1, 0],
    PageUp: [0, 0, 1],
    PageDown: [0, 0, -1],
  };
  /** @type {{from: number[], shape: SpaceEntry, handle: number[] | undefined} | null} */
  let drag = null;

  /** @param {PointerEvent} event */
  function pixelOf(event) {
    const { left, top } = canvas.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  /**
   * The shape that painted a node, or -1.
   * @param {number[]} node
   */
  function shapeAt(node) {
    const { entries, setup } = SpaceFile;
    if (node.some((at, k) => at < 0 || at >= setup.grid[k])) return -1;
    const { owner } = SpacePaint.at(entries, setup, node);
    return owner >= 0 && SpaceEntries.isShape(entries[owner]) ? owner : -1;
  }

  /** @param {PointerEvent} event */
  function press(event) {
    // Taking the focus first lets a field that is being typed in finish with its own shape.
    canvas.focus({ preventScroll: true });
    const from = SpaceDrawing.toNode(pixelOf(event));
    const handle = SpaceDrawing.handleAt(pixelOf(event));
    SpaceView.point(from);
    if (!handle) SpaceView.chosen = shapeAt(from);
    if (SpaceView.chosen < 0) return;
    drag = { from, handle, shape: SpaceFile.entries[SpaceView.chosen] };
    canvas.setPointerCapture(event.pointerId);
  }

  /** @param {PointerEvent} event */
  function follow(event) {
    const node = SpaceDrawing.toNode(pixelOf(event));
    SpaceView.point(node);
    canvas.classList.toggle("space-on-handle", Boolean(SpaceDrawing.handleAt(pixelOf(event))));
    if (!drag) {
      SpaceDrawing.draw();
      return;
    }
    const { from, shape, handle } = drag;
    const by = node.map((at, k) => at - from[k]);
    SpaceShapes.place(
      SpaceView.chosen,
      handle ? SpaceShapes.resized(shape, by, handle) : SpaceShapes.moved(shape, by),
    );
    SpaceDrawing.repaint();
  }

  /**
   * Moves the chosen shape, or resizes it with Shift; else moves the cursor.
   * @param {KeyboardEvent} event
   */
  function step(event) {
    const by = [0, 0, 0];
    [...SpaceView.plane(), SpaceView.axis].forEach((axis, k) => {
      by[axis] =
        axis < SpaceFile.setup.dimensions
          ? STEPS[event.key][k] * (event.ctrlKey ? LONG_STEP : 1)
          : 0;
    });
    const shape = SpaceFile.entries[SpaceView.chosen];
    if (!shape || !event.shiftKey) SpaceView.point(SpaceView.cursor.map((at, k) => at + by[k]));
    if (!shape) return;
    SpaceShapes.place(
      SpaceView.chosen,
      event.shiftKey ? SpaceShapes.resized(shape, by, [1, 1, 1]) : SpaceShapes.moved(shape, by),
    );
    SpaceFile.commit();
  }

  function removeChosen() {
    if (SpaceView.chosen < 0) return;
    SpaceFile.remove(SpaceView.chosen);
    SpaceFile.commit();
    SpaceView.chosen = -1;
  }

  /**
   * False for a key that means nothing here.
   * @param {KeyboardEvent} event
   */
  function takeKey(event) {
    if (drag || event.altKey || event.metaKey) return false;
    if (event.key in STEPS) step(event);
    else if (event.key === "Enter") SpaceView.chosen = shapeAt(SpaceView.cursor);
    else if (event.key === "Escape") SpaceView.chosen = -1;
    else if (event.key === "Delete" || event.key === "Backspace") removeChosen();
    else return false;
    return true;
  }

  /** @param {() => void} changed @param {() => void} pointed Called when the cursor moves. */
  function listen(changed, pointed) {
    canvas.addEventListener("pointerdown", (event) => {
      if (event.button) return;
      press(event);
      changed();
    });
    canvas.addEventListener("pointermove", (event) => {
      follow(event);
      pointed();
    });
    // A whole drag is one step to undo.
    canvas.addEventListener("lostpointercapture", () => {
      if (drag && SpaceFile.entries[SpaceView.chosen] !== drag.shape) SpaceFile.commit();
      drag = null;
      changed();
    });
    canvas.addEventListener("keydown", (event) => {
      if (!takeKey(event)) return;
      event.preventDefault();
      changed();
    });
  }

  return { listen, removeChosen, isDragging: () => drag !== null };
})();
