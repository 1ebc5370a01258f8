"use strict";
// Bringing the chosen shapes, which have the class "on", into view in the two figures.
// Boxes are {x, y, width, height}. Sizes are in pixels of the screen.

// The size of names as drawn, the least that can be read, and the room round a cycle.
const [NAME_SIZE, LEGIBLE, MARGIN] = [13, 11, 24];
// Below this scale, legible names do not fit their nodes.
const CROWDED = 0.6;
// The least radius of a chosen node, and the least length of an arrow's head.
const [DOT, HEAD] = [2.5, 6];
// How far from its node a name may go, and at what angle to the way out of the graph. Outward
// moves come first, since the arcs run inside, and among those the short ones.
const MOVES = [4, 10, 18, 28, 40, 54, 70, 88]
  .flatMap((distance) => Array.from({ length: 16 }, (_, i) => [distance, ((i - 7) * Math.PI) / 8]))
  .sort((a, b) => a[0] - b[0] + 25 * (Math.abs(a[1]) - Math.abs(b[1])));

const boxOf = (shape) => shape.getBoundingClientRect();
const middle = (box) => ({ x: box.x + box.width / 2, y: box.y + box.height / 2 });
const meet = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
const holds = (a, b) => a.x <= b.x && b.x + b.width <= a.x + a.width && a.y <= b.y && b.y + b.height <= a.y + a.height;
const isTerm = (shape) => shape.matches(".left, .right");

// The least box round these boxes.
function around(boxes) {
  const [x, y] = ["x", "y"].map((key) => Math.min(...boxes.map((box) => box[key])));
  const width = Math.max(...boxes.map((box) => box.x + box.width)) - x;
  const height = Math.max(...boxes.map((box) => box.y + box.height)) - y;
  return { x, y, width, height };
}

// Show the whole key graph or, where that is too small to read, the chosen cycle.
// Returns how many of the cycle's names found no room.
function frameGraph(graph) {
  const room = boxOf(graph.parentElement);
  const whole = { x: 0, y: 0, width: +graph.getAttribute("width"), height: +graph.getAttribute("height") };
  const scaleFor = (box, margin) =>
    Math.min(1, (room.width - 2 * margin) / box.width, (room.height - 2 * margin) / box.height);
  resetNames(graph);
  const chosen = [...graph.querySelectorAll(".on")].map((shape) => shape.getBBox());
  const zoom = chosen.length > 0 && scaleFor(whole, 0) < CROWDED;
  const box = zoom ? around(chosen) : whole;
  const scale = scaleFor(box, zoom ? Math.min(MARGIN, room.height / 12) : 0);
  if (!(scale > 0)) return 0;
  const [width, height] = [room.width / scale, room.height / scale];
  const view = [box.x + (box.width - width) / 2, box.y + (box.height - height) / 2, width, height];
  graph.setAttribute("viewBox", view.join(" "));
  if (chosen.length === 0) return 0;
  // A cycle that spans the graph cannot be enlarged, but its names, nodes and arcs can.
  graph.classList.toggle("crowded", scale < CROWDED);
  graph.style.setProperty("--name-size", `${Math.max(NAME_SIZE, LEGIBLE / scale)}px`);
  graph.style.setProperty("--pixel", `${1 / scale}px`);
  graph.style.setProperty("--dot", `${Math.max(graph.querySelector("circle").getAttribute("r"), DOT / scale)}px`);
  sizeHeads(graph, HEAD / scale);
  return placeNames(graph, room, scale);
}

function sizeHeads(graph, least) {
  for (const head of graph.querySelectorAll("marker")) {
    const size = Math.max(head.viewBox.baseVal.width, least);
    for (const side of ["markerWidth", "markerHeight"]) head.setAttribute(side, size);
  }
}

function resetNames(graph) {
  graph.classList.remove("crowded");
  graph.removeAttribute("style");
  sizeHeads(graph, 0);
  for (const leader of graph.querySelectorAll(".leader")) leader.remove();
  for (const name of graph.querySelectorAll(".node text")) name.removeAttribute("style");
}

// Each chosen name takes the first place that is free, the inequality's own terms first.
// One that has to move is joined to its node by a line, and one that finds no place is hidden.
function placeNames(graph, room, scale) {
  const nodes = [...graph.querySelectorAll(".node.on")]
    .sort((a, b) => isTerm(b) - isTerm(a))
    .map((node) => ["circle", "text"].map((part) => node.querySelector(part)))
    .map(([circle, text]) => ({ circle, text, disc: boxOf(circle), drawn: boxOf(text) }));
  const centre = middle(around([...graph.querySelectorAll("circle")].map(boxOf)));
  const taken = nodes.map((node) => node.disc);
  let hidden = 0;
  for (const { circle, text, disc, drawn } of nodes) {
    const own = scale < CROWDED ? null : disc;
    const isFree = (box) => holds(room, box) && !taken.some((other) => other !== own && meet(other, box));
    const place = isFree(drawn) ? drawn : placesBeside(disc, drawn, centre).find(isFree);
    if (!place) {
      text.style.display = "none";
      hidden += 1;
      continue;
    }
    // A little wider, so that two names do not read as one.
    taken.push({ x: place.x - 2, y: place.y, width: place.width + 4, height: place.height });
    if (place === drawn) continue;
    text.style.transform = `translate(${(place.x - drawn.x) / scale}px, ${(place.y - drawn.y) / scale}px)`;
    drawLeader(circle, middle(disc), place, scale);
  }
  return hidden;
}

// Boxes of the name's size round the disc, in the order of MOVES.
function placesBeside(disc, { width, height }, centre) {
  const from = middle(disc);
  const outward = Math.atan2(from.y - centre.y, from.x - centre.x);
  return MOVES.map(([distance, turn]) => {
    const [dx, dy] = [Math.cos(outward + turn), Math.sin(outward + turn)];
    const x = from.x + dx * (disc.width / 2 + distance + width / 2) - width / 2;
    const y = from.y + dy * (disc.height / 2 + distance + height / 2) - height / 2;
    return { x, y, width, height };
  });
}

function drawLeader(circle, from, place, scale) {
  const dx = Math.min(Math.max(from.x, place.x), place.x + place.width) - from.x;
  const dy = Math.min(Math.max(from.y, place.y), place.y + place.height) - from.y;
  const leader = document.createElementNS(circle.namespaceURI, "path");
  leader.classList.add("leader");
  leader.setAttribute("d", `M${circle.getAttribute("cx")} ${circle.getAttribute("cy")}l${dx / scale} ${dy / scale}`);
  // Beneath every node, so that it strikes out no name.
  circle.ownerSVGElement.querySelector(".node").before(leader);
}

// Scroll to all the chosen intervals or, if they do not fit, to where the most are named.
function scrollToIntervals(intervals) {
  const figure = intervals.parentElement;
  const { x, y } = boxOf(figure);
  const size = { width: figure.clientWidth, height: figure.clientHeight };
  const chosen = [...intervals.querySelectorAll(".on")].map((shape) => ({
    whole: boxOf(shape),
    name: boxOf(shape.querySelector("text")),
    // A term of the inequality counts for more than an element that is only on its cycle.
    worth: isTerm(shape) ? 2 : 1,
  }));
  const total = (shapes) => shapes.reduce((sum, shape) => sum + shape.worth, 0);
  // Some best view has a name at its left edge, and a name at its top.
  let best = [];
  for (const leftmost of chosen) {
    const strip = chosen.filter(({ name }) => name.x >= leftmost.name.x && name.right <= leftmost.name.x + size.width);
    for (const topmost of strip) {
      const named = strip.filter(({ name }) => name.y >= topmost.name.y && name.bottom <= topmost.name.y + size.height);
      if (total(named) > total(best)) best = named;
    }
  }
  if (best.length === 0) return;
  // A name stands on its interval's left, so what is too wide is shown from the left.
  const [box, names] = ["whole", "name"].map((part) => around(best.map((shape) => shape[part])));
  figure.scrollBy(
    box.x - x - Math.max(size.width - box.width, Math.min(8, size.width - names.width)) / 2,
    names.y - y - (size.height - names.height) / 2,
  );
}
