// Draws one frame. Names reach the document only as text nodes.
"use strict";
/* global replay, byId, isOnShow, markOf, boxOf, courseOf, arrowHead, placeLabel */
/* exported drawGraph, FEW_EDGES */

/**
 * @typedef {object} Sight What the reader has chosen to see.
 * @property {number} frame
 * @property {number} selected A place among the items, or -1.
 * @property {(letter: string) => boolean} shows Whether the box with this key is ticked.
 */

/** @typedef {{all: Box[], marked: Box[]}} Drawn What takes room; the ends of marked edges. */

const FEW_EDGES = 30;
const LINE_HEIGHT = 15;

/**
 * @param {Element} parent
 * @param {string} name
 * @param {Record<string, string | number>} attributes
 * @param {string} [text]
 */
function addShape(parent, name, attributes, text) {
  const shape = document.createElementNS(byId("stage").namespaceURI, name);
  for (const [key, value] of Object.entries(attributes)) shape.setAttribute(key, String(value));
  if (text) shape.textContent = text;
  return parent.appendChild(shape);
}

/**
 * @param {Element} parent
 * @param {Box} box
 * @param {number} radius
 */
function addBox(parent, { x, y, width, height }, radius) {
  addShape(parent, "rect", { x: x - width / 2, y: y - height / 2, width, height, rx: radius });
}

/** @param {Point[]} points */
function pathThrough(points) {
  return "M" + points.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join("L");
}

/**
 * @param {number} place
 * @param {string} classes
 */
function drawNode(place, classes) {
  const node = replay.items[place];
  const box = boxOf(replay.slots[node.from]);
  const group = addShape(byId("nodes"), "g", { class: `node ${classes}`, "data-item": place });
  const { x, y } = box;
  addBox(group, box, node.variable ? box.width / 2 : 8);
  addShape(group, "text", { class: "symbol", x, y: node.detail ? y - 8 : y }, node.label);
  if (node.detail) addShape(group, "text", { class: "detail", x, y: y + 11 }, node.detail);
}

/**
 * @param {number} place
 * @param {string} classes
 */
function drawEdge(place, classes) {
  const edge = replay.items[place];
  const points = courseOf(edge);
  const group = addShape(byId("edges"), "g", {
    class: `edge ${edge.kind} ${edge.derived ? "derived" : ""} ${classes}`,
    "data-item": place,
  });
  const d = pathThrough(points);
  addShape(group, "path", { class: "halo", d });
  addShape(group, "path", { class: "line", d });
  if (edge.kind === "R" ? edge.oriented : edge.kind !== "U") {
    const head = arrowHead(points, edge.kind === "R" ? 13 : 9);
    addShape(group, "path", { class: "head", d: pathThrough(head) + "Z" });
  }
}

const ruler = document.createElement("canvas").getContext("2d");
if (ruler) ruler.font = `12px ${getComputedStyle(document.body).fontFamily}`;

/**
 * @param {number} place
 * @param {string} mark
 * @param {boolean} full Or else only the index or the count of an S edge.
 * @param {Box[]} taken
 * @param {number[]} avoided Edges that it should not cover.
 */
function drawLabel(place, mark, full, taken, avoided) {
  const edge = replay.items[place];
  const count = edge.count && edge.count > 1 && `×${edge.count}`;
  const parts = [edge.index, count, full && edge.label].filter(Boolean);
  if (!parts.length || !ruler) return;
  const lines = parts.join(": ").split("\n");
  const size = {
    width: 6 + Math.max(...lines.map((line) => ruler.measureText(line).width)),
    height: 2 + LINE_HEIGHT * lines.length,
  };
  const dots = avoided
    .filter((other) => other !== place)
    .flatMap((other) => courseOf(replay.items[other]))
    .map((dot) => ({ ...dot, width: 2, height: 2 }));
  const obstacles = [...taken, ...dots];
  const box = placeLabel(courseOf(edge), size, obstacles, full && edge.label ? 0.5 : 0.15);
  taken.push(box);
  const group = addShape(byId("labels"), "g", {
    class: `label ${edge.kind} ${mark}`,
    "data-item": place,
  });
  addBox(group, box, 4);
  lines.forEach((line, i) => {
    const y = box.y + (i - (lines.length - 1) / 2) * LINE_HEIGHT;
    addShape(group, "text", { x: box.x, y }, line);
  });
}

/**
 * In a crowded graph only what is marked or selected has its full ink and label.
 * @param {Sight} sight
 * @returns {Drawn}
 */
function drawGraph({ frame, selected, shows }) {
  const marks = replay.frames[frame];
  const present = [...replay.items.keys()].filter((place) => isOnShow(replay.items[place], frame));
  const nodes = present.filter((place) => replay.items[place].kind === "node");
  const edges = present.filter((place) => {
    const { kind, derived } = replay.items[place];
    return kind !== "node" && kind !== "rule" && shows(kind) && (!derived || shows("D"));
  });
  const standsOut = (/** @type {number} */ place) => place === selected || !!markOf(marks, place);
  const classesOf = (/** @type {number} */ place) =>
    `${markOf(marks, place)} ${place === selected ? "selected" : ""}`;
  const front = edges.filter(standsOut);
  const back = edges.filter((place) => !standsOut(place));
  const pattern = (marks.fired || []).flatMap((place) => [
    replay.items[place].from,
    replay.items[place].to,
  ]);

  for (const layer of ["edges", "nodes", "labels"]) byId(layer).replaceChildren();
  for (const place of nodes) {
    const fired = pattern.includes(replay.items[place].from) && !markOf(marks, place);
    drawNode(place, classesOf(place) + (fired ? " fired" : ""));
  }
  for (const place of back) {
    const { kind, derived } = replay.items[place];
    const minor = edges.length > FEW_EDGES && (derived || kind === "U");
    const faint = minor || (front.length && edges.length > FEW_EDGES / 2);
    drawEdge(place, faint ? "faint" : "");
  }
  for (const place of front) drawEdge(place, classesOf(place));

  const taken = nodes.map((place) => boxOf(replay.slots[replay.items[place].from]));
  const avoided = edges.length > FEW_EDGES / 2 ? front.slice(0, FEW_EDGES) : edges;
  for (const place of front) {
    const minor = replay.items[place].kind === "U" || front.length > FEW_EDGES;
    const full = place === selected || markOf(marks, place) === "fired" || !minor;
    drawLabel(place, markOf(marks, place), full || shows("L"), taken, avoided);
  }
  for (const place of back) {
    const derived = replay.items[place].derived;
    if (shows("L") || !derived) drawLabel(place, "", shows("L"), taken, avoided);
  }
  const ends = front.flatMap((place) => [replay.items[place].from, replay.items[place].to]);
  return { all: taken, marked: ends.map((slot) => boxOf(replay.slots[slot])) };
}
