// Small pieces that both views of the results are built from.
"use strict";
/* exported PlotControls */

const PlotControls = (() => {
  /**
   * Keeps the choice if it is still offered, and an open list open if nothing has changed.
   * @param {HTMLSelectElement} select @param {string[]} names
   */
  function offer(select, names) {
    const chosen = select.value, offered = [...select.options].map(({ value }) => value);
    if (JSON.stringify(offered) === JSON.stringify(names)) return;
    select.replaceChildren(...names.map((name) => element("option", { value: name }, name)));
    select.selectedIndex = Math.max(0, names.indexOf(chosen));
  }

  /** @param {HTMLInputElement} box @param {string} caption */
  const ticked = (box, caption) => element("label", { class: "plot-tick" }, box, caption);

  /** @param {HTMLElement} place @param {"error" | "warning"} kind @param {string[]} messages */
  function report(place, kind, messages) {
    if (place.textContent === messages.join("")) return; // Or a screen reader would repeat it.
    place.replaceChildren(...messages.map((text) => element("p", { class: kind }, text)));
  }

  /**
   * @param {string} id @param {string} caption @param {HTMLCanvasElement} canvas
   * @param {() => string} name
   */
  function saveButton(id, caption, canvas, name) {
    function onclick() {
      const file = `${name().replace(/[^\w.-]+/g, "_")}.png`;
      canvas.toBlob((blob) => blob && download(file, blob));
    }
    return element("button", { id, onclick }, caption);
  }

  /**
   * Makes a function that brings a view up to date. Calls during a read are merged into one more,
   * so a slow frame never lands on top of a later one. A failure hides the picture.
   * @param {HTMLElement} view @param {HTMLElement} notes
   * @param {() => Promise<string[]>} load Returns warnings. @param {() => void} draw
   */
  function updater(view, notes, load, draw) {
    let running = false, again = false;
    async function attempt() {
      try {
        report(notes, "warning", await load());
        view.classList.remove("plot-failed");
        draw();
      } catch (error) {
        view.classList.add("plot-failed");
        report(notes, "error", [/** @type {Error} */ (error).message]);
      }
    }
    return async () => {
      again = true;
      if (running) return;
      running = true;
      view.setAttribute("aria-busy", "true");
      while (again) {
        again = false;
        await attempt();
      }
      running = false;
      view.setAttribute("aria-busy", "false");
    };
  }

  return { offer, ticked, report, saveButton, updater };
})();
