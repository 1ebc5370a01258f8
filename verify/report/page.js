"use strict";
const rows = [...document.querySelectorAll("tr[data-cycle]")];
const caption = document.getElementById("chosen");
const hint = caption?.textContent;
const pane = document.querySelector("aside");
const [intervals, graph] = pane.querySelectorAll("svg");
const whole = graph && { x: 0, y: 0, width: graph.viewBox.baseVal.width, height: graph.viewBox.baseVal.height };
// In pixels: the size of names as drawn, the least that can be read, and the room round a cycle.
const [NAME_SIZE, LEGIBLE, MARGIN] = [13, 11, 24];
// Below this scale, legible names no longer fit their nodes.
const CROWDED = 0.6;

// The least box round these boxes.
function around(boxes) {
  const [x, y] = ["x", "y"].map((key) => Math.min(...boxes.map((box) => box[key])));
  const width = Math.max(...boxes.map((box) => box.x + box.width)) - x;
  const height = Math.max(...boxes.map((box) => box.y + box.height)) - y;
  return { x, y, width, height };
}

// Show the whole key graph or, where that is too small to read, the chosen cycle.
function frameGraph() {
  const room = graph.parentElement.getBoundingClientRect();
  const scaleFor = (box, margin) =>
    Math.min(1, (room.width - 2 * margin) / box.width, (room.height - 2 * margin) / box.height);
  graph.style.removeProperty("--name-size");
  const chosen = [...graph.querySelectorAll(".on")].map((shape) => shape.getBBox());
  const zoom = chosen.length > 0 && scaleFor(whole, 0) < CROWDED;
  const box = zoom ? around(chosen) : whole;
  const scale = scaleFor(box, zoom ? MARGIN : 0);
  if (!(scale > 0)) return;
  const [width, height] = [room.width / scale, room.height / scale];
  const view = [box.x + (box.width - width) / 2, box.y + (box.height - height) / 2, width, height];
  graph.setAttribute("viewBox", view.join(" "));
  // A cycle that spans the graph cannot be enlarged, but its names can.
  graph.style.setProperty("--name-size", `${Math.max(NAME_SIZE, LEGIBLE / scale)}px`);
}

function scrollToIntervals() {
  const chosen = [...intervals.querySelectorAll(".on")].map((shape) => shape.getBoundingClientRect());
  if (chosen.length === 0) return;
  const [box, room] = [around(chosen), intervals.parentElement.getBoundingClientRect()];
  intervals.parentElement.scrollBy(
    box.x - room.x + (box.width - room.width) / 2,
    box.y - room.y + (box.height - room.height) / 2,
  );
}

// Until the header has scrolled away, the pane has less than the window's height.
function fitPane() {
  const above = Math.max(0, pane.parentElement.getBoundingClientRect().top);
  pane.style.setProperty("--above", `${above}px`);
}

// Highlight the row's cycle and intervals, or nothing if there is no row.
function choose(row) {
  const [cycle, left, right] = ["cycle", "left", "right"].map((key) => row?.dataset[key].split(" ") ?? []);
  const arcs = new Set(cycle.map((x, i) => `${x} ${cycle[(i + 1) % cycle.length]}`));
  document.body.classList.toggle("choosing", Boolean(row));
  for (const other of rows) other.classList.toggle("on", other === row);
  for (const arc of document.querySelectorAll("[data-arc]")) arc.classList.toggle("on", arcs.has(arc.dataset.arc));
  for (const shape of document.querySelectorAll("aside [data-element]")) {
    const x = shape.dataset.element;
    shape.classList.toggle("on", cycle.includes(x));
    shape.classList.toggle("left", left.includes(x));
    shape.classList.toggle("right", right.includes(x));
  }
  if (caption) caption.textContent = row ? `${row.cells[1].textContent} (Esc shows everything again)` : hint;
  if (graph) {
    frameGraph();
    scrollToIntervals();
  }
}

if (graph) {
  fitPane();
  frameGraph();
  for (const event of ["scroll", "resize"]) window.addEventListener(event, fitPane);
  new ResizeObserver(frameGraph).observe(graph.parentElement);
}

rows.forEach((row, index) => {
  row.addEventListener("focus", () => choose(row));
  row.addEventListener("click", () => choose(row));
  row.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1, Enter: 0, " ": 0 }[event.key];
    if (step === undefined || !rows[index + step]) return;
    event.preventDefault();
    rows[index + step].focus();
    choose(rows[index + step]);
  });
});
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") choose(null);
});
