// The text beside the graph: the inference, what the selection denotes, and the rules.
"use strict";
/* global replay, byId, isOnShow, markOf */
/* exported fillPanel */

const KIND_NAMES = {
  node: "Node",
  rule: "Rule",
  S: "Subterm",
  O: "Orientation",
  U: "Unification",
  R: "Rewrite",
};

/**
 * @param {string} name
 * @param {string} text
 * @param {string} [className]
 */
function textElement(name, text, className = "") {
  return Object.assign(document.createElement(name), { textContent: text, className });
}

/** @param {Frame} frame */
function fillInference(frame) {
  byId("title").textContent = frame.title;
  byId("note").textContent = frame.note || "";
  const lines = frame.lines ? frame.lines.split("\n") : [];
  byId("inference").replaceChildren(
    ...lines.flatMap((line) => {
      const [role, ...formula] = line.split("\t");
      return [textElement("dt", role), textElement("dd", formula.join("\t"))];
    })
  );
}

/**
 * A node denotes its own term, and one more for each derived S edge from it.
 * @param {Item} node
 * @param {number} frame
 */
function nodeMeanings(node, frame) {
  const choices = replay.items.filter(
    (edge) => edge.kind === "S" && edge.derived && edge.from === node.from && isOnShow(edge, frame)
  );
  const own = node.variable ? `The variable ${node.label}` : `Denotes ${node.meaning || "…"}`;
  return [own, ...choices.map((edge) => edge.meaning || "")];
}

/** @param {Sight} sight */
function fillSelection({ frame, selected }) {
  const item = replay.items[selected];
  const meaning = byId("meaning");
  if (!item || !isOnShow(item, frame)) {
    byId("selected").textContent = "Selection";
    const hint = "Click a node or an edge to see what it denotes.";
    meaning.replaceChildren(textElement("p", hint, "hint"));
    return;
  }
  const name = KIND_NAMES[item.kind];
  const isNode = item.kind === "node";
  byId("selected").textContent = isNode
    ? `${name} ${item.label}`
    : `${name} edge${item.derived ? ", derived" : ""}`;
  const paragraphs = isNode ? nodeMeanings(item, frame) : [item.meaning || ""];
  meaning.replaceChildren(...paragraphs.map((text) => textElement("p", text)));
}

/** @param {number} frame */
function fillRules(frame) {
  const marks = replay.frames[frame];
  const entries = replay.items.flatMap((item, place) =>
    item.kind === "rule" && isOnShow(item, frame)
      ? [textElement("li", item.label || "…", markOf(marks, place))]
      : []
  );
  if (marks.rules > entries.length) {
    entries.push(textElement("li", `and ${marks.rules - entries.length} more`, "hint"));
  }
  byId("rule-count").textContent = `Rules and equations: ${marks.rules}`;
  byId("rules").replaceChildren(...entries);
}

/** @param {Sight} sight */
function fillPanel(sight) {
  fillInference(replay.frames[sight.frame]);
  fillSelection(sight);
  fillRules(sight.frame);
}
