// Splits a line of an input file into words as the programs do (man/input-files.md).
"use strict";
/* exported Words */

/** @typedef {{text: string, start: number, end: number, quoted: boolean}} Word */

const Words = (() => {
  const BLANK = " \\t\\f\\u00a0\\u2002\\u2003\\u2007\\u2009-\\u200b\\u202f\\u3000\\ufeff";
  const DECIMAL_COMMA = /^[-+\u2212\u2013]?\d+,\d+([ed][-+\u2212\u2013]?\d+)?$/i;
  const GROUPED = /^[-+\u2212\u2013]?[1-9]\d{0,2},\d{3}$/;
  const REAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/;

  /**
   * Patterns for the first word, the second and the others: "=" may only follow the first.
   * @param {string} gap The letters that part words.
   */
  const patternsFor = (gap) => [[gap, `${gap}=`], [`${gap}=`, gap], [gap, gap]].map(
    ([before, after]) =>
      new RegExp(`[${before}]*("(?:[^"]|"")*"|[^${before}${after}#][^${after}#]*)`, "y"));
  const KEEPING_COMMAS = patternsFor(`${BLANK};`);
  const PARTING_COMMAS = patternsFor(`${BLANK};,`);

  /**
   * @param {string} line
   * @param {RegExp[]} patterns
   */
  function scan(line, patterns) {
    /** @type {Word[]} */
    const words = [];
    for (let end = 0; ; ) {
      const pattern = patterns[Math.min(words.length, 2)];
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
   * @param {string} line
   * @param {Word[]} words
   */
  const hasCells = (line, words) =>
    line.slice(words[0].end, words[words.length - 1].start).includes(";");

  /**
   * A line's words and where they lie, without its comment. Decimal commas become points.
   * @param {string} line
   * @returns {Word[]}
   */
  function split(line) {
    let words = scan(line, KEEPING_COMMAS);
    const withCommas = words.filter((word) => !word.quoted && word.text.includes(","));
    const decimal = words.length > 1 && withCommas.every((word) => DECIMAL_COMMA.test(word.text));
    if (!decimal) words = scan(line, PARTING_COMMAS);
    const sure = decimal && (withCommas.some((word) => !GROUPED.test(word.text)) ||
      (withCommas.length > 0 && hasCells(line, words)));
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
    const plain = word.toLowerCase().replace(/[\u2212\u2013]/g, "-").replace("d", "e");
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
