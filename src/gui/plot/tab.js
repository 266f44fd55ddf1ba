// The "Plot results" tab: takes files by picker or by drop, and hands them to the two views.
"use strict";

(() => {
  const panel = Tabs.add("plot", "Plot results", redraw);
  const notes = element("div", { id: "plot-notes", role: "status" });
  const summary = element("span", { id: "plot-summary", class: "muted" });
  const welcome = element("div", { class: "plot-welcome" },
    element("h2", {}, "Drop a run's folder here"),
    element("p", { class: "muted" }, "Or open some of its .q, .f and .csv files. Add lbout.p3d " +
      "and lbin.sys for the fields' names, and lbout.xyz for positions in metres."));
  let queue = Promise.resolve();

  function redraw() {
    PlotFrameView.draw();
    PlotTableView.draw();
  }

  /** @param {number} count @param {string} noun */
  const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

  /** @param {Promise<File[]>} files */
  async function show(files) {
    const run = await files.then(PlotRuns.open).catch((error) => {
      PlotControls.report(notes, "error", [error.message]);
      return null;
    });
    if (run) PlotControls.report(notes, "warning", run.warnings);
    summary.textContent = !run ? ""
      : `${counted(run.frames.length, "frame")}, ${counted(run.tables.length, "table")}`;
    welcome.hidden = Boolean(run);
    await Promise.all([PlotFrameView.open(run), PlotTableView.open(run ? run.tables : [])]);
  }

  /** @param {Promise<File[]>} files */
  function open(files) {
    panel.setAttribute("aria-busy", "true");
    queue = queue.then(() => show(files)).then(() => panel.setAttribute("aria-busy", "false"));
  }

  /** @param {string} id @param {string} caption @param {Record<string, boolean>} kind */
  function picker(id, caption, kind) {
    const input = element("input", { id, type: "file", hidden: true, ...kind });
    input.addEventListener("change", () => {
      open(Promise.resolve(PlotFiles.picked(input)));
      input.value = ""; // So that the same files can be opened again once the run has gone on.
    });
    const look = kind.webkitdirectory ? "primary" : "";
    return element("span", {},
      element("button", { class: look, onclick: () => input.click() }, caption), input);
  }

  /** @param {DragEvent} event */
  function drag(event) {
    if (panel.hidden || !event.dataTransfer || !event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    panel.classList.toggle("plot-dropping", event.type === "dragover");
    if (event.type === "drop") open(PlotFiles.dropped(event.dataTransfer));
  }

  panel.classList.add("stack");
  panel.append(
    element("div", { class: "card" },
      element("div", { class: "row" },
        picker("plot-folder", "Open a run's folder…", { webkitdirectory: true }),
        picker("plot-files", "Open result files…", { multiple: true }), summary),
      notes),
    welcome, PlotFrameView.view, PlotTableView.view);
  document.addEventListener("dragover", drag);
  document.addEventListener("dragleave", drag);
  document.addEventListener("drop", drag);
  // Scroll bars change the width too. Drawing changes the height, so it waits for the next frame.
  let width = 0;
  new ResizeObserver(() => {
    if (width !== panel.clientWidth) requestAnimationFrame(redraw);
    width = panel.clientWidth;
  }).observe(panel);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", redraw);
})();
