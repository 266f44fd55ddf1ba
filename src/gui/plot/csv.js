// Reads the programs' CSV tables.
"use strict";
/* exported PlotCsv */

/**
 * @typedef {object} PlotColumn
 * @property {string} name
 * @property {string[]} cells
 * @property {Float64Array | null} values Null for a column of text.
 */
/** @typedef {{columns: PlotColumn[], warnings: string[]}} PlotTable */

const PlotCsv = (() => {
  const NUMBER = /^\s*[-+]?((\d+\.?\d*|\.\d+)(e[-+]?\d+)?|nan|inf)\s*$/i;

  /**
   * The rows that end in a line break, and whether anything follows them.
   * @param {string} name @param {string} text
   */
  function splitRows(name, text) {
    const cell = /(?:"([^"]*(?:""[^"]*)*)"|([^",\r\n]*))(,|\r?\n|$)/y;
    /** @type {string[][]} */
    const rows = [];
    let row = [];
    while (cell.lastIndex < text.length) {
      const match = cell.exec(text);
      if (!match)
        throw new Error(`${name} is not a CSV table: row ${rows.length + 1} has a stray quote ` +
          "or line break.");
      // The programs put an apostrophe before text that a spreadsheet would take for a formula.
      row.push((match[2] || match[1] || "").replace(/""/g, "\"").replace(/^'(?=[-=+@])/, ""));
      if (!match[3].endsWith("\n")) continue;
      if (row.length > 1 || row[0] !== "") rows.push(row);
      row = [];
    }
    return { rows, unfinished: row.length > 0 };
  }

  /** @param {string} file @param {string} name @param {string[]} cells @returns {PlotColumn} */
  function makeColumn(file, name, cells) {
    if (!cells.some((cell) => NUMBER.test(cell))) return { name, cells, values: null };
    const bad = cells.findIndex((cell) => !NUMBER.test(cell));
    if (bad >= 0) throw new Error(`${file} is damaged: ${name} in row ${bad + 2} is not a number.`);
    const values = Float64Array.from(cells, (cell) => Number(cell.replace(/inf/i, "Infinity")));
    return { name, cells, values };
  }

  /** @param {string} name @param {string} text @returns {PlotTable} */
  function parse(name, text) {
    if (text.includes("\0")) throw new Error(`${name} is not a CSV table: it is not text.`);
    const { rows: [header, ...rows], unfinished } = splitRows(name, text);
    if (!rows.length) throw new Error(`${name} has no rows.`);
    const ragged = rows.findIndex((row) => row.length !== header.length);
    if (ragged >= 0)
      throw new Error(`${name} is damaged: row ${ragged + 2} does not have the header's ` +
        `${header.length} cells.`);
    const columns = header.map((title, i) => makeColumn(name, title, rows.map((row) => row[i])));
    if (!columns.some(({ values }) => values)) throw new Error(`${name} has no column of numbers.`);
    // A row without its line break may stop in the middle of a number.
    const warnings = unfinished ? [`The last row of ${name} is cut short, and left out.`] : [];
    return { columns, warnings };
  }

  return { parse };
})();
