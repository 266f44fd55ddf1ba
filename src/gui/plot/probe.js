// Reads values off the colour map: the node under the pointer, and a profile through a chosen one.
"use strict";
/* exported PlotProbe */

const PlotProbe = (() => {
  /** @type {Record<string, number[]>} */
  const MOVES = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] };

  /** @type {{slice: PlotSlice, box: PlotBox} | null} */
  let shown = null;
  let chosen = [0, 0];
  /** @type {MouseEvent | null} */
  let pointer = null;

  const canvas = element("canvas", {
    id: "plot-map", role: "application", tabindex: 0, "aria-describedby": "plot-hint",
    onmousemove: hover, onmouseleave: () => hover(null), onkeydown: step,
    onclick: (event) => choose(nodeAt(event) || chosen),
  });
  const line = element("div", { class: "plot-line" }), dot = element("div", { class: "plot-dot" });
  const readout = element("output", { id: "plot-readout" });
  const chart = element("canvas", { id: "plot-profile", role: "img" });
  const direction = element("select", {
    id: "plot-direction", "aria-label": "Direction of the profile", onchange: () => choose(chosen),
  });

  const map = element("div", { class: "plot-picture" },
    element("div", { class: "plot-stage" }, canvas, line, dot), readout);
  const profile = element("div", { class: "card plot-picture" },
    element("div", { class: "row plot-heading" }, element("h2", {}, "Line profile"),
      element("span", { id: "plot-hint", class: "muted" },
        "Click the map, or use the arrow keys on it, to move the line. Shift moves it by 10."),
      direction,
      PlotControls.saveButton("plot-save-profile", "Save profile", chart, () => "profile")),
    chart);

  /** @param {MouseEvent | null} event @returns {number[] | null} */
  function nodeAt(event) {
    if (!shown || !event) return null;
    const { slice, box } = shown, corner = canvas.getBoundingClientRect();
    const x = (event.clientX - corner.left - box.left) / box.width;
    const y = 1 - (event.clientY - corner.top - box.top) / box.height;
    const inside = x >= 0 && x < 1 && y >= 0 && y < 1;
    return inside ? [Math.floor(x * slice.width), Math.floor(y * slice.height)] : null;
  }

  /** @param {PlotSlice} slice @param {number} side @param {number} index */
  function position({ axes, spacing }, side, index) {
    const metres = spacing && spacing !== 1 ? ` (${PlotAxes.format(index * spacing)} m)` : "";
    return `${"xyz"[axes[side]]} = ${index}${metres}`;
  }

  /** @param {MouseEvent | null} event */
  function hover(event) {
    pointer = event;
    if (!shown) return;
    const { slice } = shown, [i, j] = nodeAt(event) || chosen, node = j * slice.width + i;
    const value = PlotFrames.isMasked(slice, node) ? "solid"
      : `${slice.field} = ${PlotAxes.format(slice.values[node], 7)}`;
    readout.value = `${position(slice, 0, i)}, ${position(slice, 1, j)}: ${value}`;
  }

  /** @param {KeyboardEvent} event */
  function step(event) {
    if (!(event.key in MOVES)) return;
    event.preventDefault();
    pointer = null;
    choose(chosen.map((index, side) => index + MOVES[event.key][side] * (event.shiftKey ? 10 : 1)));
  }

  /** @param {PlotSlice} slice @param {number} side The one that the profile runs along. */
  function drawProfile(slice, side) {
    const indices = Float64Array.from({ length: side ? slice.height : slice.width }, (_, i) => i);
    const values = indices.map((i) => {
      const node = side ? i * slice.width + chosen[0] : chosen[1] * slice.width + i;
      return PlotFrames.isMasked(slice, node) ? NaN : slice.values[node];
    });
    const places = indices.map((i) => i * (slice.spacing || 1));
    const x = { name: PlotMaps.axisTitle(slice, side), values: places };
    const name = `${slice.field} at ${position(slice, 1 - side, chosen[1 - side])}`;
    PlotCharts.draw(chart, { x, lines: [{ name, values }], title: slice.field }, 170);
    chart.setAttribute("aria-label", `${name} against ${x.name}`);
  }

  /** @param {HTMLElement} mark @param {PlotBox} box */
  function place(mark, box) {
    for (const [name, pixels] of Object.entries(box)) mark.style.setProperty(name, `${pixels}px`);
  }

  /** @param {number[]} node */
  function choose(node) {
    if (!shown) return;
    const { slice, box } = shown, side = direction.selectedIndex;
    chosen = [slice.width, slice.height].map((count, k) =>
      Math.max(0, Math.min(count - 1, node[k])));
    const left = box.left + box.width * (chosen[0] + 0.5) / slice.width;
    const top = box.top + box.height * (1 - (chosen[1] + 0.5) / slice.height);
    place(line, side ? { ...box, left, width: 0 } : { ...box, top, height: 0 });
    place(dot, { left, top, width: 0, height: 0 });
    drawProfile(slice, side);
    hover(pointer);
  }

  /** @param {PlotSlice} slice @param {PlotBox} box Where the slice has been drawn on `canvas`. */
  function show(slice, box) {
    const same = shown && shown.slice.width === slice.width && shown.slice.height === slice.height;
    shown = { slice, box };
    PlotControls.offer(direction, slice.axes.map((axis) => `along ${"xyz"[axis]}`));
    choose(same ? chosen : [slice.width >> 1, slice.height >> 1]);
  }

  return { canvas, map, profile, show };
})();
