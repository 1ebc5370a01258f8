// Choosing a row of the tables. The figures' side of it is in figures.js, which comes first.
const rows = [...document.querySelectorAll("tr[data-cycle]")];
const caption = document.getElementById("chosen");
const hint = caption?.textContent;
const pane = document.querySelector("aside");
const [intervals, graph] = pane.querySelectorAll("svg");

// Until the header has scrolled away, the pane has less than the window's height.
function fitPane() {
  const above = Math.max(0, pane.parentElement.getBoundingClientRect().top);
  pane.style.setProperty("--above", `${above}px`);
}

function showChoice() {
  const hidden = frameGraph(graph);
  document.getElementById("unnamed").textContent = hidden ? `(no room for ${hidden} of the cycle's names)` : "";
  scrollToIntervals(intervals);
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
  if (!graph) return;
  caption.textContent = row ? row.cells[1].textContent : hint;
  showChoice();
}

function toggle(row) {
  choose(row.classList.contains("on") ? null : row);
}

if (graph) {
  fitPane();
  showChoice();
  for (const event of ["scroll", "resize"]) window.addEventListener(event, fitPane);
  new ResizeObserver(showChoice).observe(graph.parentElement);
}

// A click or a tap first gives its row the focus. If that chose the row, the click would undo it.
let pressed = false;
document.addEventListener("mousedown", () => (pressed = true));
for (const event of ["mouseup", "keydown"]) document.addEventListener(event, () => (pressed = false), true);

rows.forEach((row, index) => {
  row.addEventListener("focus", () => pressed || choose(row));
  row.addEventListener("click", () => toggle(row));
  row.addEventListener("keydown", (event) => {
    const target = rows[index + { ArrowDown: 1, ArrowUp: -1, Enter: 0, " ": 0 }[event.key]];
    if (!target) return;
    event.preventDefault();
    if (target === row) toggle(row);
    else target.focus();
  });
});
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") choose(null);
});
