// Draws a line chart with axes and a legend.
"use strict";
/* exported PlotCharts */

/** @typedef {{name: string, values: Float64Array}} PlotSeries */
/**
 * @typedef {object} PlotChart
 * @property {PlotSeries} x
 * @property {PlotSeries[]} lines
 * @property {string} title Of the upright axis.
 * @property {boolean} [logX]
 * @property {boolean} [logY]
 */

const PlotCharts = (() => {
  const COLOURS = 6, DASHES = [[], [7, 4], [2, 3], [9, 3, 2, 3]];
  const FEW_POINTS = 40, LEGEND_ROW = 20, SWATCH = 24;

  /** @param {number} value @param {boolean | undefined} log */
  const isDrawn = (value, log) => Number.isFinite(value) && (!log || value > 0);

  /**
   * @param {Float64Array[]} arrays @param {boolean | undefined} log
   * @param {number} padding A share of the range, added at both ends. @returns {AxisRange}
   */
  function rangeOf(arrays, log, padding) {
    const { low, high } = PlotAxes.extent(
      arrays.flatMap((values) => [...values].filter((value) => isDrawn(value, log))));
    if (low > high) return { low: log ? 1 : 0, high: log ? 10 : 1, log };
    const flat = high - low <= 1e-14 * Math.abs(high); // Ticks cannot resolve round-off.
    if (log) {
      const factor = flat ? 2 : (high / low) ** padding;
      return { low: low / factor, high: high * factor, log };
    }
    const gap = flat ? Math.abs(high) / 10 || 1 : padding * (high - low);
    return { low: low - gap, high: high + gap };
  }

  /** @param {PlotPen} pen @param {number} number */
  function styleLine({ context, colour }, number) {
    context.strokeStyle = context.fillStyle = colour(`line-${number % COLOURS}`);
    context.setLineDash(DASHES[Math.floor(number / COLOURS) % DASHES.length]);
    context.lineWidth = 1.8;
    context.lineJoin = "round";
  }

  /**
   * Breaks the line where a value cannot be drawn, and dots the points that it would not show.
   * @param {CanvasRenderingContext2D} context @param {Float64Array} xs @param {Float64Array} ys
   */
  function drawLine(context, xs, ys) {
    /** @param {number} i */
    const has = (i) => Number.isFinite(xs[i] + ys[i]);
    const line = new Path2D(), dots = new Path2D();
    for (let i = 0; i < xs.length; i++) {
      if (!has(i)) continue;
      if (has(i - 1)) line.lineTo(xs[i], ys[i]);
      else line.moveTo(xs[i], ys[i]);
      if (xs.length > FEW_POINTS && (has(i - 1) || has(i + 1))) continue;
      dots.moveTo(xs[i], ys[i]);
      dots.arc(xs[i], ys[i], 2.5, 0, 2 * Math.PI);
    }
    context.stroke(line);
    context.fill(dots);
  }

  /** @param {HTMLCanvasElement} canvas @param {string[]} names @param {number} room */
  function layOutLegend(canvas, names, room) {
    let x = 0, row = 0;
    return names.map((name) => {
      const width = SWATCH + PlotAxes.widest(canvas, [name]) + 22;
      if (x > 0 && x + width > room) [x, row] = [0, row + 1];
      x += width;
      return { name, x: x - width, y: 18 + LEGEND_ROW * row };
    });
  }

  /**
   * @param {HTMLCanvasElement} canvas @param {PlotChart} chart @param {number} height Of the axes.
   * @returns {{omitted: number, rowAt: (x: number) => number}} How many values had no place on
   *   the axes, and the row nearest to a position on the canvas.
   */
  function draw(canvas, { x, lines, title, logX, logY }, height) {
    const width = canvas.clientWidth, names = lines.map(({ name }) => name);
    const across = rangeOf([x.values], logX, 0);
    const up = rangeOf(lines.map(({ values }) => values), logY, 0.05);
    const upTicks = PlotAxes.ticks(up, Math.max(4, height / 50));
    const left = PlotAxes.margin(canvas, upTicks);
    const legend = layOutLegend(canvas, names, width - left);
    const top = Math.max(0, ...legend.map(({ y }) => y)) + 18;
    const box = { left, top, width: width - left - 30, height };
    const pen = PlotAxes.begin(canvas, width, top + height + PlotAxes.BELOW);
    PlotAxes.draw(pen, box,
      { range: across, ticks: PlotAxes.ticks(across, box.width / 110), title: x.name },
      { range: up, ticks: upTicks, title }, true);

    const xs = x.values.map((value) => left + box.width * PlotAxes.share(across, value));
    let omitted = 0;
    lines.forEach(({ name, values }, number) => {
      const ys = values.map((value) => top + height * (1 - PlotAxes.share(up, value)));
      omitted += ys.filter((y, i) => !Number.isFinite(xs[i] + y)).length;
      const key = legend[number], swatch = new Path2D(`M${left + key.x} ${key.y}h${SWATCH}`);
      styleLine(pen, number);
      drawLine(pen.context, xs, ys);
      pen.context.stroke(swatch);
      PlotAxes.write(pen, name, left + key.x + SWATCH + 6, key.y, { align: "left" });
    });
    /** @param {number} at */
    const rowAt = (at) => xs.reduce((best, place, i) =>
      (Math.abs(place - at) < Math.abs(xs[best] - at) || Number.isNaN(xs[best]) ? i : best), 0);
    return { omitted, rowAt };
  }

  return { draw };
})();
