// The controls: buttons, keys, the slider and the clock.
"use strict";
/* global replay, byId, boxOf, drawGraph, FEW_EDGES, fillPanel */
/* global fitView, fitRun, follow, zoomView, watchPointers */

const ZOOM_STEP = 1.3;
const lastFrame = replay.frames.length - 1;
const slider = /** @type {HTMLInputElement} */ (byId("slider"));
const speed = /** @type {HTMLSelectElement} */ (byId("speed"));

/** @param {string} letter */
function checkbox(letter) {
  return /** @type {HTMLInputElement} */ (byId(`show-${letter}`));
}

/** @type {Sight} */
const sight = { frame: 0, selected: -1, shows: (letter) => checkbox(letter).checked };
/** @type {Drawn} */
let drawn = { all: [], marked: [] };
let clock = 0;

function render() {
  drawn = drawGraph(sight);
  follow(drawn);
  fillPanel(sight);
  slider.value = String(sight.frame);
  const steps = [sight.frame, lastFrame].map((frame) => replay.frames[frame].step);
  byId("position").textContent = steps.join(" / ");
}

/** @param {boolean} playing */
function setPlaying(playing) {
  clearInterval(clock);
  clock = playing ? setInterval(tick, 1000 / Number(speed.value)) : 0;
  byId("play").textContent = playing ? "Pause" : "Play";
}

function tick() {
  sight.frame = sight.frame < lastFrame ? sight.frame + 1 : 0;
  render();
  if (sight.frame === lastFrame) setPlaying(false);
}

/** @param {number} frame */
function goTo(frame) {
  setPlaying(false);
  sight.frame = Math.max(0, Math.min(lastFrame, frame));
  render();
}

/**
 * @param {1 | -1} direction
 * @param {boolean} far On to the next frame that changes the rules.
 */
function step(direction, far) {
  const changesRules = (/** @type {Frame} */ { added = [], deleted = [] }) =>
    [...added, ...deleted].some((place) => replay.items[place].kind === "rule");
  let frame = sight.frame + direction;
  while (far && replay.frames[frame] && !changesRules(replay.frames[frame])) frame += direction;
  goTo(frame);
}

/** @param {number} place */
function select(place) {
  sight.selected = place;
  render();
}

/** @type {[id: string, keys: string[], act: (shift: boolean) => void][]} */
const actions = [
  ["first", ["Home"], () => goTo(0)],
  ["back", ["ArrowLeft", "PageUp"], (shift) => step(-1, shift)],
  ["play", [" "], () => setPlaying(!clock)],
  ["next", ["ArrowRight", "PageDown"], (shift) => step(1, shift)],
  ["last", ["End"], () => goTo(lastFrame)],
  ["zoom-in", ["+", "="], () => zoomView(ZOOM_STEP)],
  ["zoom-out", ["-"], () => zoomView(1 / ZOOM_STEP)],
  ["fit", ["f", "F"], () => fitView(drawn.all)],
];

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target === speed) return;
  if (event.key === " " && document.querySelector(":is(button, [type=checkbox], summary):focus")) {
    return;
  }
  const action = actions.find(([, keys]) => keys.includes(event.key));
  if (action) action[2](event.shiftKey);
  else if (/^[sourdl]$/i.test(event.key)) checkbox(event.key.toUpperCase()).click();
  else if (event.key === "Escape") select(-1);
  else return;
  event.preventDefault();
}

/** The address may end in the number of a step, as in run.html#12. */
function goToAddress() {
  const wanted = Number(location.hash.slice(1)) || 0;
  const frame = replay.frames.findIndex(({ step }) => step >= wanted);
  goTo(frame < 0 ? lastFrame : frame);
}

function start() {
  document.title = byId("name").textContent = replay.title;
  byId("notices").textContent = replay.notices;
  byId("about").textContent = replay.footer;
  slider.max = String(lastFrame);
  checkbox("L").checked = replay.items.filter(({ kind }) => kind.length === 1).length <= FEW_EDGES;
  for (const [id, , act] of actions) {
    byId(id).addEventListener("click", (event) => act(event.shiftKey));
  }
  for (const letter of "SOURDL") checkbox(letter).addEventListener("change", render);
  slider.addEventListener("input", () => goTo(Number(slider.value)));
  speed.addEventListener("change", () => setPlaying(clock !== 0));
  addEventListener("keydown", onKey);
  addEventListener("hashchange", goToAddress);
  watchPointers((target) => {
    const shape = target.closest("[data-item]");
    select(shape ? Number(shape.getAttribute("data-item")) : -1);
  });
  const fit = () => fitRun(replay.slots.map(boxOf), drawn);
  addEventListener("resize", fit);
  goToAddress();
  fit();
}

start();
