// The recorded run, as page.c writes it. The scripts of this folder are joined into one.
"use strict";
/* exported replay, byId, isOnShow, markOf, slotY */

/**
 * @typedef {object} Slot Where a node stands, from frame `first` to frame `last`.
 * @property {number} x
 * @property {number} width
 * @property {number} row From 0 at the bottom.
 * @property {number} first
 * @property {number} last
 */

/**
 * @typedef {object} Item A node, an edge, or a line in the list of rules.
 * @property {"node" | "rule" | "S" | "O" | "U" | "R"} kind
 * @property {number} from The slot of a node, or of an edge's source.
 * @property {number} to
 * @property {number} [index] Of an S edge.
 * @property {number} [count] In its place, of an S edge from a sum: how often that has the summand.
 * @property {boolean} [derived]
 * @property {boolean} [oriented]
 * @property {boolean} [variable]
 * @property {string} [label]
 * @property {string} [detail]
 * @property {string} [meaning]
 * @property {number[]} spans First frame, last frame, first frame, and so on.
 */

/**
 * @typedef {object} Frame
 * @property {number} step
 * @property {number} rules
 * @property {string} title
 * @property {string} [lines] Each a role, a tab and a formula.
 * @property {string} [note]
 * @property {number[]} [fired] Places among the items.
 * @property {number[]} [added]
 * @property {number[]} [deleted]
 */

/** @param {string} id */
function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no element ${id}`);
  return element;
}

/**
 * @typedef {object} Replay
 * @property {string} title
 * @property {string} notices The reader's warnings, and why a run is unfinished; may be empty.
 * @property {string} footer
 * @property {Slot[]} slots
 * @property {Item[]} items
 * @property {Frame[]} frames
 */

/** @type {Replay} */
const replay = JSON.parse(byId("replay").textContent || "");

/**
 * @param {Item} item
 * @param {number} frame
 */
function isOnShow(item, frame) {
  for (let i = 0; i < item.spans.length && item.spans[i] <= frame; i += 2) {
    if (frame <= item.spans[i + 1]) return true;
  }
  return false;
}

/**
 * What fired and then went counts as deleted.
 * @param {Frame} frame
 * @param {number} place
 */
function markOf(frame, place) {
  for (const mark of /** @type {const} */ (["deleted", "added", "fired"])) {
    if ((frame[mark] || []).includes(place)) return mark;
  }
  return "";
}

/** Rows are further apart in a wide graph, so that it has about the shape of a screen. */
const rowHeight = (() => {
  const xs = replay.slots.map((slot) => slot.x);
  const rows = Math.max(1, ...replay.slots.map((slot) => slot.row));
  return Math.max(120, Math.min(300, (0.65 * (Math.max(...xs) - Math.min(...xs))) / rows));
})();

/** @param {Slot} slot */
function slotY(slot) {
  return -slot.row * rowHeight;
}
