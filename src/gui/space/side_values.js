// The speeds, densities, solutes and temperature that go with a side's condition.
"use strict";
/* exported SpaceSideValues */

/**
 * One value of a side. Its setter commits.
 * @typedef {object} SpaceValue
 * @property {string} key
 * @property {string} caption
 * @property {string} text Empty for the default.
 * @property {string} hint What an empty field means; empty if a value is required.
 * @property {"speed" | "velocity" | "density" | "any"} range
 * @property {(text: string) => void} set
 */

const SpaceSideValues = (() => {
  const { short, upTo, speedNames, speedsFor } = SpaceSides;

  /**
   * @param {string} key
   * @param {string} caption
   * @param {SpaceValue["range"]} range
   * @param {string} hint
   * @returns {SpaceValue}
   */
  const keywordValue = (key, caption, range, hint) => ({
    key,
    caption,
    range,
    hint,
    text: Keywords.get(key),
    set: (text) => SpaceFile.commit({ [key]: text }),
  });

  /** @param {number} index @param {number} start @param {number} removed @param {string[]} added */
  function spliceWords(index, start, removed, added) {
    const words = SpaceFile.words(index);
    words.splice(start, removed, ...added);
    SpaceFile.reword(index, words);
    SpaceFile.commit();
  }

  /**
   * @param {SpaceSide} state
   * @param {number} at
   * @param {string} caption
   * @param {SpaceValue["range"]} range
   * @returns {SpaceValue}
   */
  const wordValue = ({ side, index, words }, at, caption, range) => ({
    key: `${range}_${short(side)}_${at - 3}`,
    caption,
    range,
    hint: "",
    text: words[at] || "",
    set: (text) => spliceWords(index, at, 1, [text]),
  });

  /** @param {SpaceSide} state */
  function flowValues(state) {
    const { side, words, choice } = state;
    const { fluids } = SpaceFile.setup;
    if (choice === "uniform") return [wordValue(state, 3, "Speed", "speed")];
    if (choice === "poiseuille") return [wordValue(state, 3, "Peak speed", "speed")];
    if (choice === "moving") {
      return speedNames(side).map((name, k) =>
        words[2] === "moving"
          ? wordValue(state, 3 + k, `Velocity ${"xyz"[k]}`, "velocity")
          : keywordValue(name, `Velocity ${"xyz"[k]}`, "velocity", "0"),
      );
    }
    if (choice !== "outlet") return [];
    if (words[0] === "outlet") return [wordValue(state, 3, "Density", "density")];
    return upTo(fluids).map((fluid) =>
      keywordValue(
        `density_${short(side)}_${fluid}`,
        fluids > 1 ? `Density ${fluid}` : "Density",
        "density",
        "as at start",
      ),
    );
  }

  /**
   * Where an opening's clause is, or would go.
   * @param {string[]} words
   * @param {string[]} subject
   */
  function findClause(words, subject) {
    const end = words.includes("as") ? words.indexOf("as") : words.length;
    for (let at = end - 1; at > 2; at--) {
      if (subject.every((word, k) => words[at + k] === word)) {
        const isFixed = words[at + subject.length] === "fixed";
        return { at, isFixed, length: subject.length + (isFixed ? 2 : 1) };
      }
    }
    return { at: end, isFixed: false, length: 0 };
  }

  /**
   * @param {SpaceSide} state
   * @param {string[]} subject
   * @param {string} key
   * @param {string} caption
   */
  function openingScalar({ index, words }, subject, key, caption) {
    const { at, isFixed, length } = findClause(words, subject);
    /** @param {string} text */
    const set = (text) => spliceWords(index, at, length, text ? [...subject, "fixed", text] : []);
    /** @type {SpaceValue} */
    const value = {
      key,
      caption: "Value",
      range: "any",
      hint: "",
      text: words[at + length - 1],
      set,
    };
    return {
      key,
      caption,
      isFixed,
      values: isFixed ? [value] : [],
      /** @param {boolean} fixed */
      fix: (fixed) => set(fixed ? "1" : ""),
    };
  }

  /**
   * @param {SpaceSide} state
   * @param {number} letter Its place in the kind.
   * @param {string} caption
   * @param {SpaceValue[]} values
   */
  function faceScalar({ side, index, words, choice }, letter, caption, values) {
    const isOpen = SpaceCodes.KINDS.includes(words[2].toUpperCase());
    const kind = [...(isOpen ? words[2].toUpperCase() : "VBB")];
    const isFixed = kind[letter] !== "B";
    /** @param {boolean} fixed */
    function fix(fixed) {
      kind[letter] = fixed ? "VCT"[letter] : "B";
      const isWall = choice === "wall";
      SpaceFile.reword(index, [
        "face",
        words[1],
        isWall && kind.join("") === "VBB" ? "13" : kind.join(""),
      ]);
      SpaceFile.commit(isWall ? speedsFor(side, false) : {});
    }
    return { key: values[0].key, caption, isFixed, values: isFixed ? values : [], fix };
  }

  /**
   * The solutes and temperature that a side can hold fixed.
   * @param {SpaceSide} state
   */
  function scalars(state) {
    const { side, words, choice } = state;
    // A solid with a style or a name would lose it as a boundary node.
    const isStyled = words[0] === "face" && words.length > 3;
    if (isStyled || ["periodic", "slip", "other"].includes(choice)) return [];
    const solutes = upTo(SpaceFile.setup.solutes).map((k) =>
      keywordValue(`solute_${short(side)}_${k}`, `Solute ${k}`, "any", "as at start"),
    );
    const heats = upTo(Number(SpaceFile.setup.heat)).map(() =>
      keywordValue(`temperature_${SpaceCodes.SIDES[side]}`, "Value", "any", "as at start"),
    );
    if (words[0] === "face") {
      return [
        ...(solutes.length ? [faceScalar(state, 1, "Solutes", solutes)] : []),
        ...heats.map((heat) => faceScalar(state, 2, "Temperature", [heat])),
      ];
    }
    return [
      ...solutes.map(({ key, caption }, k) =>
        openingScalar(state, ["solute", `${k}`], key, caption),
      ),
      ...heats.map(({ key }) => openingScalar(state, ["temperature"], key, "Temperature")),
    ];
  }

  return { flowValues, scalars };
})();
