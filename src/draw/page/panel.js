// The text beside the graph: the inference, what the selection denotes, and the rules.
"use strict";
/* global film, byId, isOnShow, markOf */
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
 * @param {Prop} node
 * @param {number} frame
 */
function nodeMeanings(node, frame) {
  const choices = film.props.filter(
    (edge) => edge.kind === "S" && edge.derived && edge.from === node.from && isOnShow(edge, frame)
  );
  const own = node.variable ? `The variable ${node.label}` : `Denotes ${node.meaning || "…"}`;
  return [own, ...choices.map((edge) => edge.meaning || "")];
}

/** @param {Sight} sight */
function fillSelection({ frame, selected }) {
  const prop = film.props[selected];
  const meaning = byId("meaning");
  if (!prop || !isOnShow(prop, frame)) {
    byId("selected").textContent = "Selection";
    const hint = "Click a node or an edge to see what it denotes.";
    meaning.replaceChildren(textElement("p", hint, "hint"));
    return;
  }
  const name = KIND_NAMES[prop.kind];
  const isNode = prop.kind === "node";
  byId("selected").textContent = isNode
    ? `${name} ${prop.label}`
    : `${name} edge${prop.derived ? ", derived" : ""}`;
  const paragraphs = isNode ? nodeMeanings(prop, frame) : [prop.meaning || ""];
  meaning.replaceChildren(...paragraphs.map((text) => textElement("p", text)));
}

/** @param {number} frame */
function fillRules(frame) {
  const marks = film.frames[frame];
  const items = film.props.flatMap((prop, place) =>
    prop.kind === "rule" && isOnShow(prop, frame)
      ? [textElement("li", prop.label || "…", markOf(marks, place))]
      : []
  );
  if (marks.rules > items.length) {
    items.push(textElement("li", `and ${marks.rules - items.length} more`, "hint"));
  }
  byId("rule-count").textContent = `Rules and equations: ${marks.rules}`;
  byId("rules").replaceChildren(...items);
}

/** @param {Sight} sight */
function fillPanel(sight) {
  fillInference(film.frames[sight.frame]);
  fillSelection(sight);
  fillRules(sight.frame);
}
