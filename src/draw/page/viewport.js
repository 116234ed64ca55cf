// Pan and zoom. The view stays as it is, so that nodes stay put on the screen. Only a run that is
// too large to be read in one view is followed, and only until the reader moves the view.
"use strict";
/* global byId */
/* exported fitView, fitRun, follow, zoomView, watchPointers */

const view = { x: 0, y: 0, scale: 1, following: false };
const LEGIBLE_SCALE = 0.45;
const MARGIN = 90;
const DRAG_PIXELS = 4;

function applyView() {
  byId("world").setAttribute("transform", `translate(${view.x} ${view.y}) scale(${view.scale})`);
}

/**
 * @param {Box[]} boxes
 * @param {number} most The greatest scale.
 */
function fitView(boxes, most = 1.6) {
  if (!boxes.length) return;
  const { width, height } = byId("stage").getBoundingClientRect();
  const left = Math.min(...boxes.map((box) => box.x - box.width / 2));
  const right = Math.max(...boxes.map((box) => box.x + box.width / 2));
  const top = Math.min(...boxes.map((box) => box.y - box.height / 2));
  const bottom = Math.max(...boxes.map((box) => box.y + box.height / 2));
  view.scale = Math.min(most, width / (right - left + MARGIN), height / (bottom - top + MARGIN));
  view.x = width / 2 - (view.scale * (left + right)) / 2;
  view.y = height / 2 - (view.scale * (top + bottom)) / 2;
  applyView();
}

/**
 * @param {Box[]} run The nodes of all frames.
 * @param {Drawn} drawn
 */
function fitRun(run, drawn) {
  fitView([...run, ...drawn.all]);
  view.following = view.scale < LEGIBLE_SCALE;
  if (view.following) showLegibly(drawn);
}

/** @param {Drawn} drawn */
function showLegibly({ all, marked }) {
  fitView(all);
  if (view.scale < LEGIBLE_SCALE) fitView(marked, 2 * LEGIBLE_SCALE);
}

/** @param {Drawn} drawn */
function follow(drawn) {
  const { width, height } = byId("stage").getBoundingClientRect();
  const inSight = (/** @type {Box} */ box) => {
    const [x, y] = [view.x + view.scale * box.x, view.y + view.scale * box.y];
    return x > 0 && x < width && y > 0 && y < height;
  };
  const wanted = drawn.marked.length ? drawn.marked : drawn.all;
  if (view.following && !wanted.every(inSight)) showLegibly(drawn);
}

/**
 * @param {number} factor
 * @param {Point} [around] In the window; the middle of the stage if absent.
 */
function zoomView(factor, around) {
  const stage = byId("stage").getBoundingClientRect();
  const x = around ? around.x - stage.left : stage.width / 2;
  const y = around ? around.y - stage.top : stage.height / 2;
  const scale = Math.min(8, Math.max(0.005, view.scale * factor));
  view.x = x - ((x - view.x) * scale) / view.scale;
  view.y = y - ((y - view.y) * scale) / view.scale;
  view.scale = scale;
  view.following = false;
  applyView();
}

/**
 * One pointer drags, two pinch, the wheel zooms.
 * @param {(target: Element) => void} onClick For a click that ends no drag.
 */
function watchPointers(onClick) {
  const stage = byId("stage");
  /** @type {Map<number, Point>} */
  const pointers = new Map();
  let dragged = 0;
  stage.addEventListener("pointerdown", (event) => {
    pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
    dragged = 0;
  });
  addEventListener("pointermove", (event) => {
    const old = pointers.get(event.pointerId);
    if (!old) return;
    const now = { x: event.clientX, y: event.clientY };
    const other = [...pointers.values()].find((point) => point !== old);
    pointers.set(event.pointerId, now);
    dragged += Math.hypot(now.x - old.x, now.y - old.y);
    if (other) {
      const gap = (/** @type {Point} */ point) => Math.hypot(point.x - other.x, point.y - other.y);
      zoomView((gap(now) + 1) / (gap(old) + 1), other);
    } else {
      view.x += now.x - old.x;
      view.y += now.y - old.y;
      view.following = view.following && dragged < DRAG_PIXELS;
      applyView();
    }
  });
  addEventListener("pointerup", (event) => pointers.delete(event.pointerId));
  addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  stage.addEventListener("click", (event) => {
    if (dragged < DRAG_PIXELS && event.target instanceof Element) onClick(event.target);
    dragged = 0;
  });
  const onWheel = (/** @type {WheelEvent} */ event) => {
    event.preventDefault();
    const pixels = event.deltaMode ? 30 * event.deltaY : event.deltaY;
    zoomView(Math.exp(-pixels / 500), { x: event.clientX, y: event.clientY });
  };
  stage.addEventListener("wheel", onWheel, { passive: false });
}
