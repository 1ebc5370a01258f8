"use strict";
const rows = [...document.querySelectorAll("tr[data-cycle]")];
const caption = document.getElementById("chosen");
const hint = caption?.textContent;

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
