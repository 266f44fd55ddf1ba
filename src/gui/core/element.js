// Builds elements. Strings become text nodes, so nothing that a file holds can turn into markup.
"use strict";
/* exported element, labelled, download */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | boolean | ((event: any) => unknown)>} [attributes]
 *   A function listens, as in `onclick`. True sets an empty attribute and false sets none.
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") made.addEventListener(name.slice("on".length), value);
    else if (value !== false) made.setAttribute(name, value === true ? "" : String(value));
  }
  made.append(...children);
  return made;
}

/**
 * A control under its caption.
 * @param {string} caption
 * @param {HTMLElement} control
 */
function labelled(caption, control) {
  return element("label", { class: "field" }, element("span", {}, caption), control);
}

/**
 * Hands a file to the browser's downloads.
 * @param {string} name
 * @param {BlobPart} content
 */
function download(name, content) {
  // With a text type, browsers add ".txt" to the name.
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}
