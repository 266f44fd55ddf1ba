// Splits a line of an input file into words as the programs do (man/input-files.md).
"use strict";
/* exported Words */

/** @typedef {{text: string, start: number, end: number, quoted: boolean}} Word */

const Words = (() => {
  const BLANK = " \\t\\f\\u00a0\\u2002\\u2003\\u2007\\u2009-\\u200b\\u202f\\u3000\\ufeff";
  const DECIMAL_COMMA = /^[-+\u2212]?\d*,\d+([ed][-+\u2212]?\d+)?$/i;
  const GROUPED = /^[-+\u2212]?[1-9]\d{0,2},\d{3}$/;
  const REAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/;

  /** @param {string} gap The letters that part words. */
  const wordAfter = (gap) => new RegExp(`[${gap}]*("(?:[^"]|"")*"|[^${gap}#]+)`, "y");

  /**
   * @param {string} line
   * @param {string} gap
   */
  function scan(line, gap) {
    /** @type {Word[]} */
    const words = [];
    for (let end = 0; ; ) {
      const pattern = wordAfter(words.length < 2 ? `${gap}=` : gap);
      pattern.lastIndex = end;
      const match = pattern.exec(line);
      if (!match) return words;
      end = pattern.lastIndex;
      const quoted = /^".*"$/.test(match[1]);
      const text = quoted ? match[1].slice(1, -1).replace(/""/g, "\"").trim() : match[1];
      if (!words.length && text.startsWith("#")) return words;
      if (text) words.push({ text, start: end - match[1].length, end, quoted });
    }
  }

  /**
   * A line's words and where they lie, without its comment. Decimal commas become points.
   * @param {string} line
   * @returns {Word[]}
   */
  function split(line) {
    let words = scan(line, `${BLANK};`);
    const withCommas = words.filter((word) => !word.quoted && word.text.includes(","));
    const decimal = words.length > 1 && withCommas.every((word) => DECIMAL_COMMA.test(word.text));
    if (!decimal) words = scan(line, `${BLANK};,`);
    const hasCells = decimal && line.slice(words[0].end, words[words.length - 1].start).includes(";");
    const sure = decimal && (hasCells || withCommas.some((word) => !GROUPED.test(word.text)));
    for (const word of words) {
      if (DECIMAL_COMMA.test(word.text) && (sure || !GROUPED.test(word.text))) {
        word.text = word.text.replace(",", ".");
      }
    }
    return words;
  }

  /**
   * NaN unless the word is a finite number.
   * @param {string} word
   */
  function number(word) {
    const plain = word.toLowerCase().replace(/\u2212/g, "-").replace("d", "e");
    return REAL.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : NaN;
  }

  /**
   * Quotes a word if it would otherwise fall apart.
   * @param {string} word
   */
  function quote(word) {
    return new RegExp(`[${BLANK};,#="]`).test(word) ? `"${word.replace(/"/g, "\"\"")}"` : word;
  }

  return { split, number, quote };
})();
