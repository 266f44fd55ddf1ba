// Ticks, labels and axes, shared by the colour map and the charts.
"use strict";
/* exported PlotAxes */

/** @typedef {{low: number, high: number, log?: boolean, whole?: boolean}} AxisRange */
/** @typedef {{value: number, label: string}} AxisTick */
/** @typedef {{left: number, top: number, width: number, height: number}} PlotBox */
/**
 * @typedef {object} PlotPen
 * @property {CanvasRenderingContext2D} context
 * @property {(name: string) => string} colour One of the --plot-NAME colours of the theme.
 */

const PlotAxes = (() => {
  const FONT = "13px system-ui, sans-serif";
  const TICK = 5;

  /**
   * @param {number} value @param {number} digits Significant ones.
   * @param {number} size Decides whether to use an exponent, so that an axis has one style.
   */
  function format(value, digits = 6, size = Math.abs(value)) {
    const rounded = Number(value.toPrecision(digits));
    const plain = value === 0 || (size >= 1e-3 && size < 1e7);
    return (plain ? String(rounded) : rounded.toExponential()).replace("e+", "e");
  }

  /**
   * The lowest and highest finite values.
   * @param {Iterable<number>} values @returns {AxisRange}
   */
  function extent(values) {
    let low = Infinity, high = -Infinity;
    for (const value of values) {
      if (!Number.isFinite(value)) continue;
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
    return { low, high };
  }

  /**
   * Widens a range by up to 2%, to ends that are short to write.
   * @param {AxisRange} range @returns {AxisRange}
   */
  function roundOut({ low, high }) {
    if (low === high) return { low, high };
    const unit = 10 ** (Math.floor(Math.log10(high - low)) - 2);
    const ends = [Math.floor(low / unit + 1e-6), Math.ceil(high / unit - 1e-6)]
      .map((units) => Number((units * unit).toPrecision(14)));
    return { low: ends[0], high: ends[1] };
  }

  /** @param {AxisRange} range @param {number} count @returns {AxisTick[]} */
  function linearTicks({ low, high, whole }, count) {
    const rough = Math.max((high - low) / count, whole ? 1 : 0);
    if (!(rough > 1e-16 * Math.abs(high))) return [{ value: low, label: format(low) }];
    const power = 10 ** Math.floor(Math.log10(rough));
    const step = power * ([1, 2, 5].find((factor) => 1.4 * factor * power >= rough) ?? 10);
    const first = Math.ceil(low / step - 1e-9), last = Math.floor(high / step + 1e-9);
    const largest = Math.max(Math.abs(low), Math.abs(high), step);
    const digits = Math.min(17, Math.ceil(Math.log10(largest / step)) + 1);
    return Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step)
      .map((value) => ({ value, label: format(value, digits, largest) }));
  }

  /**
   * About `count` round values.
   * @param {AxisRange} range @param {number} count
   */
  function ticks(range, count) {
    const { low, high, log } = range;
    if (!log || high < 10 * low) return linearTicks(range, count);
    const first = Math.floor(Math.log10(low)), last = Math.ceil(Math.log10(high));
    const factors = 2 * Math.log10(high / low) <= count ? [1, 2, 5] : [1];
    const every = Math.ceil(Math.log10(high / low) / count);
    return Array.from({ length: last - first + 1 }, (_, i) => first + i)
      .filter((power) => power % every === 0)
      .flatMap((power) => factors.map((factor) => Number(`${factor}e${power}`)))
      .filter((value) => value >= low && value <= high)
      .map((value) => ({ value, label: format(value, 1, low < 1e-3 ? low : high) }));
  }

  /**
   * Where a value lies in a range, from 0 to 1.
   * @param {AxisRange} range @param {number} value
   */
  function share({ low, high, log }, value) {
    if (low === high) return 0.5;
    return log ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
  }

  /**
   * Clears a canvas for drawing in CSS pixels. It gets at least two pixels for each, so that a
   * saved picture is sharp.
   * @param {HTMLCanvasElement} canvas @param {number} width @param {number} height
   * @returns {PlotPen}
   */
  function begin(canvas, width, height) {
    const ratio = Math.max(2, window.devicePixelRatio), style = getComputedStyle(canvas);
    canvas.width = Math.round(width * ratio);
    canvas.height = Math.round(height * ratio);
    const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    /** @param {string} name */
    const colour = (name) => style.getPropertyValue(`--plot-${name}`);
    context.scale(ratio, ratio);
    context.fillStyle = colour("paper");
    context.fillRect(0, 0, width, height);
    context.font = FONT;
    context.textBaseline = "middle";
    return { context, colour };
  }

  /**
   * The width of the widest text.
   * @param {HTMLCanvasElement} canvas @param {string[]} texts
   */
  function widest(canvas, texts) {
    const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    context.font = FONT;
    return Math.ceil(Math.max(0, ...texts.map((text) => context.measureText(text).width)));
  }

  /**
   * @param {PlotPen} pen @param {string} text @param {number} x @param {number} y
   * @param {{align?: CanvasTextAlign, upright?: boolean, bold?: boolean, room?: number}} how
   */
  function write({ context, colour }, text, x, y, { align = "center", upright, bold, room } = {}) {
    context.save();
    context.translate(x, y);
    if (upright) context.rotate(-Math.PI / 2);
    if (bold) context.font = `600 ${FONT}`;
    context.fillStyle = colour("ink");
    context.textAlign = align;
    context.fillText(text, 0, 0, room);
    context.restore();
  }

  /** @param {PlotPen} pen @param {string} colour @param {number[]} ends x and y of both. */
  function rule({ context, colour: themed }, colour, [x0, y0, x1, y1]) {
    context.strokeStyle = themed(colour);
    context.lineWidth = 1;
    context.beginPath();
    context.moveTo(x0, y0);
    context.lineTo(x1, y1);
    context.stroke();
  }

  /**
   * @typedef {{range: AxisRange, ticks: AxisTick[], title: string}} Axis
   * @param {PlotPen} pen @param {PlotBox} box @param {Axis} across @param {Axis} up
   * @param {boolean} ruled
   */
  function draw(pen, { left, top, width, height }, across, up, ruled) {
    const bottom = top + height, right = left + width;
    for (const { value, label } of across.ticks) {
      const x = left + width * share(across.range, value);
      if (ruled) rule(pen, "grid", [x, top, x, bottom]);
      rule(pen, "axis", [x, bottom, x, bottom + TICK]);
      write(pen, label, x, bottom + 16);
    }
    for (const { value, label } of up.ticks) {
      const y = bottom - height * share(up.range, value);
      if (ruled) rule(pen, "grid", [left, y, right, y]);
      rule(pen, "axis", [left - TICK, y, left, y]);
      write(pen, label, left - TICK - 4, y, { align: "right" });
    }
    rule(pen, "axis", [left, top, left, bottom]);
    rule(pen, "axis", [left, bottom, right, bottom]);
    const labels = widest(pen.context.canvas, up.ticks.map(({ label }) => label));
    write(pen, across.title, left + width / 2, bottom + 36);
    write(pen, up.title, left - labels - 26, top + height / 2, { upright: true, room: height });
  }

  /**
   * The room that an upright axis needs.
   * @param {HTMLCanvasElement} canvas @param {AxisTick[]} marks
   */
  const margin = (canvas, marks) => widest(canvas, marks.map(({ label }) => label)) + 42;

  return {
    format, extent, roundOut, ticks, share, begin, widest, write, rule, draw, margin, BELOW: 52,
  };
})();
