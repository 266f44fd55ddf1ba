// The row of tabs. Each part of the page adds its own, in the order of the scripts.
"use strict";
/* exported Tabs */

const Tabs = (() => {
  /** @type {{id: string, button: HTMLElement, panel: HTMLElement, onShow: () => void}[]} */
  const tabs = [];

  /** @param {string} id */
  function show(id) {
    for (const tab of tabs) {
      tab.panel.hidden = tab.id !== id;
      tab.button.setAttribute("aria-selected", String(tab.id === id));
      tab.button.tabIndex = tab.id === id ? 0 : -1;
    }
    tabs.filter((tab) => tab.id === id).forEach((tab) => tab.onShow());
  }

  /** @param {KeyboardEvent} event */
  function move(event) {
    const at = tabs.findIndex((tab) => tab.button === event.target);
    /** @type {Record<string, number>} */
    const targets = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 };
    if (!(event.key in targets)) return;
    event.preventDefault();
    const tab = tabs[(targets[event.key] + tabs.length) % tabs.length];
    tab.button.focus();
    show(tab.id);
  }

  /**
   * Adds the button `tab-ID`, and returns the empty panel `panel-ID` for the caller to fill.
   * @param {string} id
   * @param {string} title
   * @param {() => void} [onShow] Called each time that the user turns to the tab.
   */
  function add(id, title, onShow = () => {}) {
    const first = tabs.length === 0;
    const button = element("button", {
      id: `tab-${id}`, role: "tab", "aria-controls": `panel-${id}`,
      "aria-selected": String(first), tabindex: first ? 0 : -1,
      onclick: () => show(id), onkeydown: move,
    }, title);
    const panel = element("section", {
      id: `panel-${id}`, role: "tabpanel", "aria-labelledby": button.id, hidden: !first,
    });
    /** @type {HTMLElement} */ (document.getElementById("tabs")).append(button);
    /** @type {HTMLElement} */ (document.getElementById("panels")).append(panel);
    tabs.push({ id, button, panel, onShow });
    return panel;
  }

  return { add, show };
})();
