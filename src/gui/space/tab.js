// Puts the "Define space" tab together, and keeps it in step with the open case.
"use strict";

(() => {
  const KINDS = [
    ["box", "Rectangle", "Box"],
    ["sphere", "Disc", "Sphere"],
    ["cylinder", "", "Cylinder"],
    ["pipe", "Round vessel", "Pipe"],
    ["node", "Node", "Node"],
  ];
  const KEYS =
    "Drag a shape or its handles. Arrows move the cursor or the chosen shape, with " +
    "Page Up and Page Down across slices; Shift resizes, and Ctrl steps by 10. " +
    "Enter chooses, Escape lets go, and Delete removes.";
  const { update } = SpaceControls;
  const tools = element("div", { class: "row" });
  const slicer = element("div", { class: "row space-slicer" });
  const readout = element("p", { id: "space-readout", role: "status" });
  const sides = element("div");
  const shapes = element("div", { id: "space-shapes", class: "space-lines" });
  const editor = element("div", { id: "space-editor" });
  const undrawn = element("div", { id: "space-undrawn", class: "space-lines" });
  const notice = element("p", { id: "space-notice", class: "card" });

  /** @param {string} title @param {...Node} children */
  const card = (title, ...children) =>
    element("section", { class: "card" }, element("h2", {}, title), ...children);
  const undrawnCard = card(
    "Not drawn",
    element("p", { class: "muted" }, "These lines stay in lbin.spa as they are."),
    undrawn,
  );
  const body = element(
    "div",
    { class: "split" },
    element(
      "div",
      { class: "stack" },
      element(
        "section",
        { class: "card" },
        tools,
        slicer,
        SpaceDrawing.canvas,
        SpaceDrawing.legend,
        readout,
        element("p", { id: "space-keys", class: "muted" }, KEYS),
      ),
      card("Shapes", shapes, editor),
      undrawnCard,
    ),
    element("div", { class: "stack" }, card("Sides", sides), SpaceTranslator.card),
  );

  /** @param {string} name @param {string} caption @param {() => void} act */
  const tool = (name, caption, act, disabled = false) =>
    element(
      "button",
      {
        id: `space-${name}`,
        disabled,
        onclick() {
          act();
          render();
        },
      },
      caption,
    );

  /** @param {string} kind */
  function add(kind) {
    SpaceView.chosen = SpaceShapes.add(kind, SpaceView.axis, SpaceView.cursor[SpaceView.axis]);
    SpaceFile.commit();
    SpaceDrawing.canvas.focus();
  }

  /** @param {"undo" | "redo"} way */
  function travel(way) {
    const count = SpaceFile.lines.length;
    SpaceFile.travel(way);
    SpaceSides.forget();
    if (SpaceFile.lines.length !== count) SpaceView.chosen = -1;
  }

  function toolButtons() {
    const column = SpaceFile.setup.dimensions - 1;
    return [
      element("span", { class: "muted" }, "Add"),
      ...KINDS.filter((row) => row[column]).map((row) =>
        tool(`add-${row[0]}`, row[column], () => add(row[0])),
      ),
      tool("remove", "Remove", SpaceGestures.removeChosen, SpaceView.chosen < 0),
      tool("undo", "Undo", () => travel("undo"), !SpaceFile.steps.undo.length),
      tool("redo", "Redo", () => travel("redo"), !SpaceFile.steps.redo.length),
    ];
  }

  function sliceControls() {
    const { axis, cursor } = SpaceView;
    const menu = SpaceControls.menu(
      "space-axis",
      [..."xyz"].map((name) => [name, name]),
      "xyz"[axis],
      (name) => {
        SpaceView.axis = "xyz".indexOf(name);
        if (SpaceView.chosen >= 0) SpaceView.reveal(SpaceView.chosen);
        render();
      },
    );
    return [
      element("label", { for: menu.id, class: "muted" }, "Slice across"),
      menu,
      element("input", {
        id: "space-slice",
        type: "range",
        "aria-label": "Position of the slice",
        min: 0,
        max: SpaceFile.setup.grid[axis] - 1,
        value: cursor[axis],
        oninput(event) {
          SpaceView.cursor[SpaceView.axis] = Number(event.target.value);
          render();
        },
      }),
      element("output", { for: "space-slice" }, `${"xyz"[axis]} = ${cursor[axis]}`),
    ];
  }

  function showNode() {
    const { entries, setup } = SpaceFile;
    const { code, owner } = SpacePaint.at(entries, setup, SpaceView.cursor);
    const label = [code, SpaceCodes.toWord(code)].filter((part) => part !== "").join(", ");
    const node = SpaceView.cursor.slice(0, setup.dimensions).join(", ");
    const name = SpaceCodes.name(code, setup.dimensions);
    const source = owner < 0 ? "" : `, from line ${owner + 1}`;
    readout.textContent = `Node (${node}): ${name}. Code ${label}${source}.`;
  }

  function obstacle() {
    if (Case.method() === "dpd")
      return "A particle case has no grid. Its box is set under Define system.";
    return SpaceFile.setup.grid.includes(0)
      ? "Give the grid's size under Define system first."
      : "";
  }

  function render() {
    notice.textContent = obstacle();
    notice.hidden = !obstacle();
    body.hidden = !notice.hidden;
    if (body.hidden) return;
    const chosen = SpaceFile.entries[SpaceView.chosen];
    if (!chosen || !SpaceEntries.isShape(chosen)) SpaceView.chosen = -1;
    update(tools, toolButtons());
    slicer.hidden = SpaceFile.setup.dimensions === 2;
    update(slicer, sliceControls());
    update(sides, SpaceSideForm.build(afterSideEdit));
    update(shapes, SpaceShapeForm.list(render));
    update(editor, SpaceShapeForm.editor(render));
    update(undrawn, SpaceShapeForm.undrawn());
    undrawnCard.hidden = !undrawn.hasChildNodes();
    SpaceTranslator.refresh();
    SpaceDrawing.repaint();
    showNode();
  }

  function afterSideEdit() {
    SpaceView.chosen = -1;
    render();
  }

  /** A hidden tab does no work, however long the file is. */
  function catchUp() {
    if (panel.hidden || !SpaceFile.refresh()) return;
    SpaceView.reset();
    SpaceSides.forget();
    render();
  }

  /**
   * Text fields keep their own undo.
   * @param {KeyboardEvent} event
   */
  function undoKeys(event) {
    const key = event.key.toLowerCase();
    if (panel.hidden || !(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key)) return;
    if (event.target instanceof HTMLInputElement || SpaceGestures.isDragging()) return;
    event.preventDefault();
    travel(key === "y" || event.shiftKey ? "redo" : "undo");
    render();
  }

  const panel = Tabs.add("space", "Define space", () => {
    catchUp();
    render();
  });
  panel.append(notice, body);
  SpaceGestures.listen(render, showNode);
  // By the time this runs, the tab's own edits are complete and no longer look like news.
  Case.subscribe(() => queueMicrotask(catchUp));
  document.addEventListener("keydown", undoKeys);
  const redraw = () => panel.hidden || body.hidden || SpaceDrawing.repaint();
  addEventListener("resize", redraw);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", redraw);
})();
