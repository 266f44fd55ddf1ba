// Draws a slice as a colour map, with axes, a scale and arrows.
"use strict";
/* exported PlotMaps */

const PlotMaps = (() => {
  const TOP = 40, TALLEST = 460, BAR_WIDTH = 14, SHORTEST_BAR = 150, ARROW_GAP = 24;
  const CLEAR = [0, 0, 0, 0]; // Solid nodes let the hatching show through.

  /** @param {PlotSlice} slice @returns {AxisRange} */
  function extent(slice) {
    const range = PlotAxes.extent(slice.values.filter((_, i) => !PlotFrames.isMasked(slice, i)));
    return range.low > range.high ? { low: 0, high: 0 } : range;
  }

  /** @param {PlotSlice} slice @param {number} side 0 for across, 1 for up. */
  function axisTitle({ axes, spacing }, side) {
    // dx is 1 unless the case gives it a size, which is in metres.
    return `${"xyz"[axes[side]]} (${spacing === null || spacing === 1 ? "nodes" : "m"})`;
  }

  /** @param {PlotSlice} slice @param {number} side @param {number} pixels */
  function axisOf(slice, side, pixels) {
    const dx = slice.spacing || 1, nodes = side ? slice.height : slice.width;
    const range = { low: -dx / 2, high: (nodes - 0.5) * dx, whole: dx === 1 };
    const ticks = PlotAxes.ticks(range, Math.max(2, pixels / (side ? 40 : 90)));
    return { range, ticks, title: axisTitle(slice, side) };
  }

  /**
   * @param {CanvasRenderingContext2D} context @param {PlotBox} box @param {number} width
   * @param {number} height @param {(cell: number) => number[]} colourOf From the bottom left.
   */
  function paint(context, box, width, height, colourOf) {
    const image = new ImageData(width, height);
    image.data.fill(255);
    for (let j = 0; j < height; j++)
      for (let i = 0; i < width; i++)
        image.data.set(colourOf(j * width + i), 4 * ((height - 1 - j) * width + i));
    const cells = element("canvas", { width, height });
    /** @type {CanvasRenderingContext2D} */ (cells.getContext("2d")).putImageData(image, 0, 0);
    context.imageSmoothingEnabled = width > 2 * box.width; // Only when nodes outnumber pixels.
    context.drawImage(cells, box.left, box.top, box.width, box.height);
  }

  /**
   * Plain grey would look like the middle of the scale in print, or to colour-blind eyes.
   * @param {CanvasRenderingContext2D} context @param {PlotBox} box
   */
  function hatch(context, { left, top, width, height }) {
    context.save();
    context.clip(new Path2D(`M${left} ${top}h${width}v${height}H${left}z`));
    context.fillStyle = "#999";
    context.fillRect(left, top, width, height);
    context.strokeStyle = "#777";
    context.beginPath();
    for (let x = left - height; x < left + width; x += 6) {
      context.moveTo(x, top + height);
      context.lineTo(x + height, top);
    }
    context.stroke();
    context.restore();
  }

  /**
   * @param {CanvasRenderingContext2D} context @param {PlotBox} box @param {PlotSlice} slice
   * @param {Float64Array[]} flow @returns {number} The speed of the longest arrow.
   */
  function drawArrows(context, box, { width, height, solid }, [u, v]) {
    const cell = box.width / width, every = Math.max(1, Math.round(ARROW_GAP / cell));
    const arrows = [];
    for (let j = Math.floor((height - 1) % every / 2); j < height; j += every)
      for (let i = Math.floor((width - 1) % every / 2); i < width; i += every) {
        const node = j * width + i, speed = Math.hypot(u[node], v[node]);
        if (!solid[node] && speed > 0 && speed < Infinity) arrows.push({ i, j, node, speed });
      }
    const fastest = Math.max(0, ...arrows.map(({ speed }) => speed)), path = new Path2D();
    for (const { i, j, node, speed } of arrows) {
      const half = 0.45 * every * cell * speed / fastest, head = Math.min(4.5, half);
      if (half < 0.75) continue;
      const place = new DOMMatrix()
        .translate(box.left + (i + 0.5) * cell, box.top + box.height - (j + 0.5) * cell)
        .rotateFromVector(u[node], -v[node]);
      const barbs = `m${-head} ${-0.6 * head}L${half} 0l${-head} ${0.6 * head}`;
      path.addPath(new Path2D(`M${-half} 0H${half}${barbs}`), place);
    }
    context.save();
    context.clip(new Path2D(`M${box.left} ${box.top}h${box.width}v${box.height}H${box.left}z`));
    context.lineCap = context.lineJoin = "round";
    // A dark edge keeps white arrows visible on every colour.
    Object.assign(context, { strokeStyle: "rgb(0 0 0 / 55%)", lineWidth: 2.6 }).stroke(path);
    Object.assign(context, { strokeStyle: "white", lineWidth: 1.1 }).stroke(path);
    context.restore();
    return fastest;
  }

  /**
   * @param {PlotPen} pen @param {PlotBox} bar @param {ColourScale} scale
   * @param {AxisTick[]} ticks @param {string} title
   */
  function drawScale(pen, bar, scale, ticks, title) {
    const levels = 256, right = bar.left + bar.width;
    paint(pen.context, bar, 1, levels, (level) =>
      PlotColours.colour(scale, scale.low + (scale.high - scale.low) * level / (levels - 1)));
    for (const { value, label } of ticks) {
      const y = bar.top + bar.height * (1 - PlotAxes.share(scale, value));
      PlotAxes.rule(pen, "axis", [right, y, right + 4, y]);
      PlotAxes.write(pen, label, right + 8, y, { align: "left" });
    }
    const x = right + PlotAxes.margin(pen.context.canvas, ticks) - 18;
    PlotAxes.write(pen, title, x, bar.top + bar.height / 2, { upright: true, room: bar.height });
  }

  /** @param {PlotPen} pen @param {{text: string, colour?: number[]}[]} keys @param {number} y */
  function drawKeys(pen, keys, y) {
    let x = 16;
    for (const { text, colour } of keys) {
      if (colour) {
        pen.context.fillStyle = `rgb(${colour})`;
        pen.context.fillRect(x, y - 6, 12, 12);
        if (colour === CLEAR) hatch(pen.context, { left: x, top: y - 6, width: 12, height: 12 });
        x += 18;
      }
      PlotAxes.write(pen, text, x, y, { align: "left" });
      x += PlotAxes.widest(pen.context.canvas, [text]) + 20;
    }
  }

  /**
   * @param {HTMLCanvasElement} canvas @param {PlotSlice} slice @param {ColourScale} scale
   * @param {string} title @returns {PlotBox} Where the nodes are, in CSS pixels.
   */
  function draw(canvas, slice, scale, title) {
    const room = canvas.clientWidth;
    // Fixed margins, where they suffice, keep the picture still while frames play.
    const left = Math.max(72, PlotAxes.margin(canvas, axisOf(slice, 1, TALLEST).ticks));
    const right = 34 + Math.max(96, PlotAxes.margin(canvas, PlotAxes.ticks(scale, 8)));
    const cell = Math.min(Math.max(60, room - left - right) / slice.width, TALLEST / slice.height);
    const width = cell * slice.width, height = cell * slice.height;
    const spare = Math.max(0, room - left - right - width);
    const box = { left: left + spare / 2, top: TOP, width, height };
    const bar = {
      left: box.left + width + 18, top: TOP,
      width: BAR_WIDTH, height: Math.max(height, SHORTEST_BAR),
    };
    const bottom = TOP + Math.max(height + PlotAxes.BELOW, bar.height + 16);
    const pen = PlotAxes.begin(canvas, room, bottom + 22);

    /** @type {Map<string, number[]>} */
    const marked = new Map();
    /** @param {string} text @param {number[]} colour */
    const mark = (text, colour) => marked.set(text, colour) && colour;
    if (slice.solid.includes(1)) hatch(pen.context, box);
    paint(pen.context, box, slice.width, slice.height, (node) => {
      if (PlotFrames.isMasked(slice, node)) return mark("solid", CLEAR);
      if (!Number.isFinite(slice.values[node])) return mark("not finite", PlotColours.NOT_FINITE);
      return PlotColours.colour(scale, slice.values[node]);
    });
    const fastest = slice.flow ? drawArrows(pen.context, box, slice, slice.flow) : 0;
    PlotAxes.draw(pen, box, axisOf(slice, 0, width), axisOf(slice, 1, height), false);
    drawScale(pen, bar, scale, PlotAxes.ticks(scale, Math.max(5, bar.height / 55)), slice.field);
    PlotAxes.write(pen, title, room / 2, 20, { bold: true, room: room - 20 });
    drawKeys(pen, [...[...marked].map(([text, colour]) => ({ text, colour })),
      ...fastest ? [{ text: `longest arrow: ${PlotAxes.format(fastest, 3)}` }] : []], bottom + 6);
    return box;
  }

  return { draw, extent, axisTitle };
})();
