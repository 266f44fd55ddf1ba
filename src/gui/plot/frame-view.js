// The view of a run's frames: which field, slice and frame to show, and playing them in turn.
"use strict";
/* exported PlotFrameView */

const PlotFrameView = (() => {
  const FRAME_MILLISECONDS = 120;

  /** @type {PlotRun} */
  let run;
  /** @type {{slice: PlotSlice, title: string, name: string} | null} */
  let shown = null;
  let slicedAs = ""; // The grid and axis that the slice slider is set up for.
  let timer = 0;

  const notes = element("div", { id: "plot-frame-notes", role: "status" });
  const view = element("div", { id: "plot-frames", class: "split plot-view", hidden: true });
  const update = PlotControls.updater(view, notes, load, draw);

  const field = element("select", { id: "plot-field", onchange: chooseField });
  const axis = element("select", { id: "plot-axis", onchange: update });
  const depth = element("input", { id: "plot-depth", type: "range", min: 0, oninput: update });
  const arrows = element("input", {
    id: "plot-arrows", type: "checkbox", checked: true, onchange: update,
  });
  const limits = ["low", "high"].map((end) =>
    element("input", { id: `plot-${end}`, type: "number", step: "any", oninput: draw }));
  const slider = element("input", {
    id: "plot-frame", type: "range", min: 0, "aria-label": "Frame", oninput: update,
  });
  const player = element("button", { id: "plot-play", onclick: () => play(!timer) }, "Play");
  const counter = element("span", { id: "plot-counter", class: "muted" });
  const slicer = element("div", { class: "plot-pair" },
    labelled("Slice across", axis), labelled("Position", depth));
  const saver = PlotControls.saveButton("plot-save", "Save picture", PlotProbe.canvas,
    () => (shown ? shown.name : "frame"));

  view.append(
    element("div", { class: "stack" },
      element("div", { class: "card" }, notes, PlotProbe.map,
        element("div", { class: "row plot-player" }, player, slider, counter)),
      PlotProbe.profile),
    element("div", { class: "card stack" }, element("h2", {}, "Frames"),
      labelled("Field", field), slicer, PlotControls.ticked(arrows, "Velocity arrows"),
      element("div", { class: "plot-pair" },
        labelled("Scale from", limits[0]), labelled("to", limits[1])),
      element("div", { class: "plot-pair plot-picture" },
        element("button", { id: "plot-hold", onclick: holdScale }, "Hold this scale"),
        element("button", { id: "plot-fit", onclick: chooseField }, "Fit each frame")),
      element("div", { class: "plot-picture stack" }, saver)));

  function chooseField() {
    for (const limit of limits) limit.value = "";
    return update();
  }

  function holdScale() {
    for (const limit of limits) limit.value = limit.value || limit.placeholder;
    draw();
  }

  /**
   * The axis to slice across. A new grid or axis starts in the middle.
   * @param {number[]} size
   */
  function setUpSlicer(size) {
    slicer.hidden = size[2] === 1;
    const across = slicer.hidden ? 2 : axis.selectedIndex;
    if (slicedAs !== `${size} ${across}`) {
      slicedAs = `${size} ${across}`;
      depth.max = String(size[across] - 1);
      depth.valueAsNumber = size[across] >> 1;
    }
    return across;
  }

  async function load() {
    const opened = run, number = slider.valueAsNumber, { name } = opened.frames[number];
    shown = null;
    counter.textContent = `${number + 1} of ${opened.frames.length}`;
    const frame = await PlotFrames.open(opened, number);
    PlotControls.offer(field, frame.fields);
    arrows.disabled = !frame.hasFlow;
    const across = setUpSlicer(frame.size), index = depth.valueAsNumber;
    const slice = await frame.slice(field.value, across, index, arrows.checked);
    const title = [`${slice.field} in ${name}`], { time } = frame;
    if (time >= 0) title.push(`time ${Number.isInteger(time) ? time : PlotAxes.format(time)}`);
    if (!slicer.hidden) title.push(`${"xyz"[across]} = ${index}`);
    shown = { slice, title: title.join(", "), name: `${name}_${slice.field}` };
    return frame.warnings;
  }

  /**
   * The scale that fits the slice, with any ends that the user has set.
   * @param {PlotSlice} slice
   */
  function chooseScale(slice) {
    const exact = PlotColours.scaleFor(PlotMaps.extent(slice));
    const fitted = { ...exact, ...PlotAxes.roundOut(exact) };
    const [low, high] = [fitted.low, fitted.high].map((end, i) => {
      limits[i].placeholder = PlotAxes.format(end, 14);
      return limits[i].value ? limits[i].valueAsNumber : end;
    });
    for (const limit of limits) limit.setAttribute("aria-invalid", String(low > high));
    if (low > high || limits.every(({ value }) => !value)) return fitted;
    return { low, high, diverging: PlotColours.scaleFor({ low, high }).diverging };
  }

  function draw() {
    if (!shown || !PlotProbe.canvas.clientWidth) return;
    const { slice, title } = shown, scale = chooseScale(slice);
    PlotProbe.show(slice, PlotMaps.draw(PlotProbe.canvas, slice, scale, title));
    PlotProbe.canvas.setAttribute("aria-label", title);
  }

  /** @param {boolean} playing */
  function play(playing) {
    clearInterval(timer);
    timer = playing ? setInterval(advance, FRAME_MILLISECONDS) : 0;
    player.textContent = playing ? "Pause" : "Play";
    if (playing) advance();
  }

  function advance() {
    if (!view.offsetParent) play(false);
    if (!timer || view.getAttribute("aria-busy") === "true") return;
    slider.valueAsNumber = (slider.valueAsNumber + 1) % run.frames.length;
    update().then(() => shown || play(false)); // Stop at a bad frame, so that its message stays.
  }

  /**
   * Starts at the last frame, since the first is usually at rest.
   * @param {PlotRun | null} opened
   */
  async function open(opened) {
    play(false);
    view.hidden = !opened || !opened.frames.length;
    if (!opened || view.hidden) return;
    run = opened;
    slider.max = String(run.frames.length - 1);
    slider.value = slider.max;
    slider.disabled = player.disabled = run.frames.length < 2;
    await chooseField();
  }

  PlotControls.offer(axis, ["x", "y", "z"]);
  axis.value = "z";
  return { view, open, draw };
})();
