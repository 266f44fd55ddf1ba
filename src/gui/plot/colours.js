// Colour maps, interpolated in Oklab so that equal steps in value look like equal steps in colour.
"use strict";
/* exported PlotColours */

/** @typedef {{low: number, high: number, diverging: boolean}} ColourScale */

const PlotColours = (() => {
  const LEVELS = 255; // Odd, so that zero has a level of its own in the diverging map.

  /**
   * sRGB from 0 to 255, by Ottosson's definition of Oklab.
   * @param {number[]} colour
   */
  function fromOklab([lightness, a, b]) {
    const l = (lightness + 0.3963377774 * a + 0.2158037573 * b) ** 3;
    const m = (lightness - 0.1055613458 * a - 0.0638541728 * b) ** 3;
    const s = (lightness - 0.0894841775 * a - 1.291485548 * b) ** 3;
    return [
      4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s,
      -1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s,
      -0.0041960863 * l - 0.7034186147 * m + 1.707614701 * s,
    ].map((linear) => {
      const encoded = linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055;
      return Math.round(255 * Math.min(1, Math.max(0, encoded)));
    });
  }

  /** @param {number[][]} stops Evenly spaced: lightness, chroma, and hue in degrees. */
  function ramp(stops) {
    const points = stops.map(([lightness, chroma, hue]) =>
      [lightness, chroma * Math.cos(hue * Math.PI / 180), chroma * Math.sin(hue * Math.PI / 180)]);
    return Array.from({ length: LEVELS }, (_, level) => {
      const place = level / (LEVELS - 1) * (points.length - 1);
      const i = Math.min(Math.floor(place), points.length - 2);
      return fromOklab(points[i].map((from, k) => from + (place - i) * (points[i + 1][k] - from)));
    });
  }

  // Lightness rises evenly in the first, and falls evenly to both sides of zero in the second.
  const SEQUENTIAL = ramp([[0.26, 0.1, 290], [0.396, 0.125, 264], [0.532, 0.095, 228],
    [0.668, 0.112, 182], [0.804, 0.16, 140], [0.94, 0.15, 103]]);
  const DIVERGING = ramp([[0.4, 0.13, 262], [0.68, 0.12, 243], [0.96, 0, 0],
    [0.68, 0.15, 42], [0.4, 0.145, 22]]);

  /**
   * The scale for a range of values. It diverges about zero if both signs matter.
   * @param {AxisRange} range @returns {ColourScale}
   */
  function scaleFor({ low, high }) {
    const most = Math.max(-low, high);
    if (Math.min(-low, high) > 1e-3 * most) return { low: -most, high: most, diverging: true };
    return { low, high, diverging: false };
  }

  /**
   * Red, green and blue.
   * @param {ColourScale} scale @param {number} value
   */
  function colour({ low, high, diverging }, value) {
    const share = !diverging ? (high > low ? (value - low) / (high - low) : 0.5)
      : 0.5 + 0.5 * value / (value < 0 ? -low : high);
    const level = Math.round((LEVELS - 1) * Math.min(1, Math.max(0, share)));
    return (diverging ? DIVERGING : SEQUENTIAL)[level];
  }

  return { scaleFor, colour, NOT_FINITE: [255, 0, 255] };
})();
