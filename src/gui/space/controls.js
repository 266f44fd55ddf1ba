// The small controls of the "Define space" tab.
"use strict";
/* exported SpaceControls */

const SpaceControls = (() => {
  /**
   * @param {string} id
   * @param {string[][]} options Pairs of value and caption.
   * @param {string} chosen
   * @param {(value: string) => void} choose
   */
  const menu = (id, options, chosen, choose) =>
    element(
      "select",
      { id, onchange: (event) => choose(event.target.value) },
      ...options.map(([value, caption]) =>
        element("option", { value, selected: value === chosen }, caption),
      ),
    );

  /**
   * A text field that shows why its value was refused.
   * @param {string} id
   * @param {string} caption
   * @param {string} value
   * @param {(text: string) => string} apply Returns the fault, or "" once the value is taken.
   */
  function field(id, caption, value, apply, placeholder = "") {
    const note = element("small", {
      id: `${id}-fault`,
      class: "error",
      role: "alert",
      hidden: true,
    });
    const input = element("input", {
      id,
      value,
      placeholder,
      spellcheck: "false",
      autocomplete: "off",
      "aria-describedby": note.id,
      onchange() {
        const fault = apply(input.value.trim());
        note.textContent = `Not taken: ${fault}.`;
        note.hidden = !fault;
        input.setAttribute("aria-invalid", String(Boolean(fault)));
      },
    });
    const made = labelled(caption, input);
    made.append(note);
    return made;
  }

  /** @param {Node} node */
  const outline = (node) =>
    node instanceof Element ? `${node.tagName} ${node.id}` : node.nodeName;

  /**
   * Makes an element's children like `fresh`. Those of the same tag and id stay in place, so a
   * field's change never takes away the control that the user is tabbing to or clicking on.
   * Their listeners stay too, and must therefore look up the present state.
   * @param {Element} parent
   * @param {Node[]} fresh
   */
  function update(parent, fresh) {
    fresh.forEach((node, k) => {
      const old = parent.childNodes[k];
      if (!old) parent.append(node);
      else if (outline(old) !== outline(node)) old.replaceWith(node);
      else if (old instanceof Element && node instanceof Element) updateElement(old, node);
      else old.nodeValue = node.nodeValue;
    });
    while (parent.childNodes.length > fresh.length) parent.childNodes[fresh.length].remove();
  }

  /** @param {Element} old @param {Element} fresh */
  function updateElement(old, fresh) {
    const value =
      fresh instanceof HTMLInputElement || fresh instanceof HTMLSelectElement ? fresh.value : "";
    for (const name of old.getAttributeNames())
      if (!fresh.hasAttribute(name)) old.removeAttribute(name);
    for (const { name, value: text } of fresh.attributes) old.setAttribute(name, text);
    update(old, [...fresh.childNodes]);
    if (old instanceof HTMLInputElement || old instanceof HTMLSelectElement) old.value = value;
  }

  return { menu, field, update };
})();
