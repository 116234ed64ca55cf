// The courses of edges and the places of labels. An edge keeps its course for its whole life.
"use strict";
/* global replay, slotY */
/* exported boxOf, courseOf, arrowHead, placeLabel */

/** @typedef {{x: number, y: number}} Point */
/** @typedef {{x: number, y: number, width: number, height: number}} Box Around its centre. */

const NODE_HEIGHT = 42;
const SAMPLES = 24;
const BENDS = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 7, -7];
const BEND_STEP = 34;

/**
 * @param {Slot} slot
 * @returns {Box}
 */
function boxOf(slot) {
  return { x: slot.x, y: slotY(slot), width: slot.width, height: NODE_HEIGHT };
}

/**
 * @param {Box} box
 * @param {Point} point
 * @param {number} margin
 */
function covers(box, point, margin) {
  return (
    Math.abs(point.x - box.x) < box.width / 2 + margin &&
    Math.abs(point.y - box.y) < box.height / 2 + margin
  );
}

/**
 * A parabola from one box to another, or a loop at the side of one.
 * @param {Box} from
 * @param {Box} to
 * @param {number} bend
 * @returns {(t: number) => Point}
 */
function curve(from, to, bend) {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  if (!length) {
    const side = bend > 0 ? -1 : 1;
    const reach = 26 + 14 * Math.abs(bend > 0 ? bend - 1 : bend);
    return (t) => ({
      x: from.x + side * (from.width / 2 + reach) * Math.sqrt(Math.sin(Math.PI * t)),
      y: from.y - 0.55 * reach * Math.sin(2 * Math.PI * t),
    });
  }
  // Which side a bend is on does not depend on the edge's direction.
  const forwards = to.y > from.y || (to.y === from.y && to.x > from.x);
  const scale = ((forwards ? 4 : -4) * bend * BEND_STEP) / length;
  return (t) => ({
    x: from.x + (to.x - from.x) * t + (to.y - from.y) * scale * t * (1 - t),
    y: from.y + (to.y - from.y) * t - (to.x - from.x) * scale * t * (1 - t),
  });
}

/**
 * Points along the part of a curve that lies outside the boxes at its ends.
 * @param {Box} from
 * @param {Box} to
 * @param {number} bend
 */
function sample(from, to, bend) {
  const at = curve(from, to, bend);
  const leave = (/** @type {Box} */ box, /** @type {number} */ inside) => {
    let outside = 0.5;
    for (let i = 0; i < 12; i++) {
      const middle = (inside + outside) / 2;
      if (covers(box, at(middle), 1)) inside = middle;
      else outside = middle;
    }
    return outside;
  };
  const start = leave(from, 0);
  const end = leave(to, 1);
  return Array.from({ length: SAMPLES + 1 }, (_, i) => at(start + ((end - start) * i) / SAMPLES));
}

/** @param {Item} item */
function lifeOf(item) {
  return { first: item.spans[0], last: item.spans[item.spans.length - 1] };
}

/**
 * @param {{first: number, last: number}} a
 * @param {{first: number, last: number}} b
 */
function meet(a, b) {
  return a.first <= b.last && b.first <= a.last;
}

/** @param {Item} edge */
function endsOf(edge) {
  return `${Math.min(edge.from, edge.to)} ${Math.max(edge.from, edge.to)}`;
}

/** @type {Map<string, Item[]>} The edges between each two nodes; the first get the best courses. */
const bundles = new Map();
for (const sort of ["S", "R", "O", "S derived", "R derived", "U"]) {
  for (const edge of replay.items) {
    if (edge.kind + (edge.derived ? " derived" : "") !== sort) continue;
    const bundle = bundles.get(endsOf(edge)) || [];
    bundles.set(endsOf(edge), bundle);
    bundle.push(edge);
  }
}

/** @type {Map<Item, {bend: number, points: Point[]}>} */
const courses = new Map();

/**
 * The least bend that keeps clear of other nodes, and of the bundle's other edges.
 * @param {Item} edge
 * @param {Item[]} earlier
 */
function chooseCourse(edge, earlier) {
  const life = lifeOf(edge);
  const [from, to] = [replay.slots[edge.from], replay.slots[edge.to]];
  const obstacles = replay.slots
    .filter((slot) => slot !== from && slot !== to && meet(slot, life))
    .map(boxOf);
  const taken = earlier
    .filter((other) => meet(lifeOf(other), life))
    .map((other) => (courses.get(other) || { bend: 0 }).bend);
  let best = { bend: 0, points: /** @type {Point[]} */ ([]), cost: Infinity };
  for (const bend of BENDS) {
    let cost = Math.abs(bend) + 20 * taken.filter((other) => other === bend).length;
    if (cost >= best.cost) continue;
    const points = sample(boxOf(from), boxOf(to), bend);
    cost += 6 * obstacles.filter((box) => points.some((point) => covers(box, point, 8))).length;
    // A loop goes to the side that has no neighbours, if there is one.
    const beside = (/** @type {Box} */ box) =>
      box.y === slotY(from) && box.x > from.x === points[SAMPLES / 2].x > from.x;
    if (from === to && obstacles.some(beside)) cost += 2;
    if (cost < best.cost) best = { bend, points, cost };
  }
  return best;
}

/**
 * @param {Item} edge
 * @returns {Point[]}
 */
function courseOf(edge) {
  const known = courses.get(edge);
  if (known) return known.points;
  const bundle = bundles.get(endsOf(edge)) || [];
  bundle.forEach((other, i) => courses.set(other, chooseCourse(other, bundle.slice(0, i))));
  return courseOf(edge);
}

/**
 * The corners of an arrowhead at the end of a course.
 * @param {Point[]} points
 * @param {number} size
 */
function arrowHead(points, size) {
  const [before, tip] = points.slice(-2);
  const angle = Math.atan2(before.y - tip.y, before.x - tip.x);
  const corner = (/** @type {number} */ turn) => ({
    x: tip.x + size * Math.cos(angle + turn),
    y: tip.y + size * Math.sin(angle + turn),
  });
  return [tip, corner(0.4), corner(-0.4)];
}

/**
 * @param {Box} a
 * @param {Box} b
 */
function overlap(a, b) {
  const across = (a.width + b.width) / 2 + 2 - Math.abs(a.x - b.x);
  const down = (a.height + b.height) / 2 + 2 - Math.abs(a.y - b.y);
  return across > 0 && down > 0 ? across * down : 0;
}

/**
 * A box on or beside a course that covers as little of the taken ones as it can.
 * @param {Point[]} points
 * @param {{width: number, height: number}} size
 * @param {Box[]} taken
 * @param {number} wish How far along the course, from 0 to 1.
 */
function placeLabel(points, size, taken, wish) {
  const sides = [[0, 0], [1, 0], [-1, 0], [0, -1], [0, 1], [1, -1], [-1, -1], [1, 1], [-1, 1]];
  let best = { box: { ...points[0], ...size }, cost: Infinity };
  sides.forEach(([right, down], rank) => {
    const hides = !rank && size.width > 30; // a large label on its edge would hide much of it
    points.forEach((point, i) => {
      let cost = Math.abs(i - wish * SAMPLES) + (hides ? 60 : rank ? 15 : 0);
      if (cost >= best.cost) return;
      const x = point.x + right * (size.width / 2 + 4);
      const box = { x, y: point.y + down * (size.height / 2 + 4), ...size };
      cost += taken.reduce((sum, other) => sum + overlap(box, other), 0);
      if (rank) cost += 8 * points.filter((other) => covers(box, other, 0)).length;
      if (cost < best.cost) best = { box, cost };
    });
  });
  return best.box;
}
