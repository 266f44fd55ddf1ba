// Translates between boundary words and codes as one types.
"use strict";
/* exported SpaceTranslator */

const SpaceTranslator = (() => {
  const HELP =
    "A word is V (speed) or P (pressure); C (fixed solute) or B; " +
    "T (fixed temperature) or B; PS (plane), CE (edge) or CC (corner); " +
    "then the way into the fluid, from T, D, R, L, F and B.";
  const input = element("input", {
    id: "space-translate",
    placeholder: "VCBPSD or 322",
    spellcheck: "false",
    autocomplete: "off",
    oninput: refresh,
  });
  const answer = element("strong", { id: "space-translation" });
  const meaning = element("span", { id: "space-meaning" });

  /**
   * The other form of a word or code, and its meaning.
   * @param {string} text
   * @param {number} dimensions
   */
  function translate(text, dimensions) {
    const number = Words.number(text);
    const code = Number.isNaN(number) ? SpaceCodes.fromWord(text) : number;
    if (!SpaceCodes.isValid(code, 3)) {
      return ["", HELP];
    }
    return [
      SpaceCodes.toWord(code) ? `${SpaceCodes.toWord(code)} = ${code}` : String(code),
      SpaceCodes.isValid(code, dimensions)
        ? SpaceCodes.describe(code, dimensions)
        : `Only in 3D. ${SpaceCodes.describe(code, 3)}`,
    ];
  }

  function refresh() {
    [answer.textContent, meaning.textContent] = translate(
      input.value.trim(),
      SpaceFile.setup.dimensions,
    );
    meaning.className = answer.textContent ? "" : "muted";
  }

  const card = element(
    "section",
    { class: "card" },
    element("h2", {}, "Words and codes"),
    labelled("Boundary word or code", input),
    element("p", { role: "status" }, answer, " ", meaning),
  );

  return { card, refresh };
})();
