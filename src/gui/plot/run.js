// Sorts the opened files into a run: frames in order, what the index says of them, and tables.
"use strict";
/* exported PlotRuns */

/** @typedef {{name: string, q?: File, f?: File}} FrameFiles */
/** @typedef {{names: string[], times: Map<string, number>}} RunIndex */
/**
 * @typedef {object} PlotRun
 * @property {FrameFiles[]} frames
 * @property {File[]} tables
 * @property {RunIndex | null} index
 * @property {{size: number[], spacing: number} | null} grid
 * @property {string | null} scalar The field in the first slot of a .q file, where that is known.
 * @property {string[]} warnings
 */

const PlotRuns = (() => {
  const byName = new Intl.Collator("en", { numeric: true }).compare;

  /** @param {File[]} files */
  function collectFrames(files) {
    /** @type {Map<string, FrameFiles>} */
    const frames = new Map();
    for (const file of files) {
      const [, name, kind] = /^(.*)\.([qf])$/s.exec(file.name) || [];
      if (kind) frames.set(name, { ...frames.get(name), name, [kind]: file });
    }
    // lbout.q repeats the newest numbered frame.
    if ([...frames.values()].some(({ name, q }) => q && /^lbout\d+$/.test(name)))
      frames.delete("lbout");
    return [...frames.values()];
  }

  /** @param {File} file @returns {Promise<RunIndex>} */
  async function readIndex(file) {
    const text = await PlotFiles.text(file);
    const fault = new Error(`${file.name} is not a whole Plot3D index.`);
    let index;
    try {
      index = Object(JSON.parse(text));
    } catch {
      throw fault;
    }
    const names = index["function-names"], entries = index.filenames;
    if (!Array.isArray(names) || !names.every((name) => typeof name === "string") ||
        !Array.isArray(entries) || !entries.every((entry) => Number.isFinite(Object(entry).time)))
      throw fault;
    return { names, times: new Map(entries.map(({ q, time }) => [q, time])) };
  }

  /**
   * A node lies at its index times dx, so the far corner gives the spacing.
   * @param {File} file
   */
  async function readGrid(file) {
    const { size, read } = await Plot3d.open(file, "xyz");
    const ends = { first: 0, length: 1, stride: size[0] * size[1] * size[2] - 1 || 1, runs: 2 };
    const corners = await Promise.all([0, 1, 2].map((axis) => read(axis, ends)));
    const longest = size.indexOf(Math.max(...size));
    const spacing = Number((corners[longest][1] / (size[longest] - 1)).toPrecision(7));
    const even = corners.every(([near, far], axis) =>
      near === 0 && Math.abs(far - spacing * (size[axis] - 1)) <= 1e-5 * far);
    if (!(spacing > 0) || !even) throw new Error(`${file.name} is not an even grid from 0.`);
    return { size, spacing };
  }

  /**
   * No output file names the first slot. lbin.sys does, but it may have been edited or overridden,
   * so it is believed only if the index agrees: it lists every field but that one.
   * @param {string | null} system The text of lbin.sys. @param {RunIndex | null} index
   */
  function scalarName(system, index) {
    if (system === null || !index) return null;
    const settings = new Map(system.toLowerCase().split(/\r?\n|\r/).map((line) => {
      const [keyword, value] = Words.split(line).map(({ text }) => text);
      return [keyword, value];
    }));
    const hasFluid = Words.number(settings.get("number_of_fluid") || "1") > 0;
    const name = settings.get("output_scalar") || (hasFluid ? "density_0" : null);
    if (!name || index.names.includes(name)) return null;
    return !hasFluid || [name, ...index.names].includes("density_0") ? name : null;
  }

  /** @param {File[]} given @returns {Promise<PlotRun>} */
  async function open(given) {
    const files = [...given].sort((a, b) => byName(a.name, b.name));
    const twice = files.find((file, i) => i > 0 && file.name === files[i - 1].name);
    if (twice) throw new Error(`There are two files named ${twice.name}. Open one run at a time.`);
    const frames = collectFrames(files);
    const tables = files.filter((file) => /\.csv$/i.test(file.name))
      .sort((a, b) => a.name.length - b.name.length);
    if (!frames.length && !tables.length)
      throw new Error("There is nothing to plot here. Open .q, .f or .csv files, or the folder " +
        "that holds them. VTK frames open in ParaView.");

    /** @type {string[]} */
    const warnings = [];
    /**
     * @template T
     * @param {RegExp} pattern @param {(file: File) => Promise<T>} read
     */
    async function optional(pattern, read) {
      const file = frames.length ? files.find(({ name }) => pattern.test(name)) : null;
      return !file ? null : read(file).catch((error) => {
        warnings.push(`${error.message} It is left out.`);
        return null;
      });
    }
    const index = await optional(/\.p3d$/, readIndex);
    const grid = await optional(/\.xyz$/, readGrid);
    const scalar = scalarName(await optional(/^lbin\.sys$/, PlotFiles.text), index);
    if (!frames.length && files.some(({ name }) => /\.vt[skp]$/.test(name)))
      warnings.push("VTK frames are not shown here. Open them in ParaView.");
    return { frames, tables, index, grid, scalar, warnings };
  }

  return { open };
})();
