// Reads and sets the keywords of the open case.
"use strict";
/* exported Keywords */

const Keywords = (() => {
  const FILE = "lbin.sys";

  /**
   * @param {string[]} lines
   * @param {string} name
   */
  function lastLine(lines, name) {
    const names = lines.map((line) => Words.split(line).map((word) => word.text.toLowerCase())[0]);
    return names.lastIndexOf(name);
  }

  /**
   * The value in effect, as text. Empty if there is none.
   * @param {string} name
   */
  function get(name) {
    const lines = Case.get(FILE).split("\n");
    const value = Words.split(lines[lastLine(lines, name)] || "")[1];
    return value ? value.text : "";
  }

  /**
   * @param {string} name
   * @param {string} value Empty to go back to the default.
   */
  function set(name, value) {
    const lines = Case.get(FILE).split("\n");
    const at = lastLine(lines, name);
    const added = value ? [`${name} ${Words.quote(value)}`] : [];
    lines.splice(at < 0 ? lines.length - 1 : at, at < 0 ? 0 : 1, ...added);
    Case.set(FILE, lines.join("\n"));
  }

  /**
   * NaN if the value is absent or bad.
   * @param {string} name
   */
  const number = (name) => Words.number(get(name));

  return { get, set, number };
})();
