// The step-through page, SVG and GraphML as a browser reads them.
// usage: node tests/draw/test_page.js SOUR CHROMIUM
"use strict";

const assert = require("assert").strict;
const { execFileSync } = require("child_process");
const fs = require("fs");
const os = require("os");
const path = require("path");
const { Browser } = require("./browser");

const [sour, chromium] = process.argv.slice(2);
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "sour-page-"));
const HOSTILE = "tests/draw/hostile.ari";
const hostileNames = [...fs.readFileSync(HOSTILE, "utf8").matchAll(/fun \|(.*)\|/g)].map(
  (match) => match[1]
);

function draw(input, name, ...options) {
  const output = path.join(folder, name);
  execFileSync(sour, ["draw", input, "--quiet", "-o", output, ...options]);
  return output;
}

async function stepsThroughTheRun(browser) {
  const title = async () => (await browser.texts("#title"))[0];
  assert.equal(await title(), "Input");
  assert.equal((await browser.texts("#rules li")).length, 3);
  await browser.press("ArrowRight");
  assert.match(await title(), /^Step 1: /);
  await browser.click("#next");
  assert.match(await title(), /^Step 2: /);
  await browser.press("ArrowLeft");
  assert.match(await title(), /^Step 1: /);
  while (!(await title()).endsWith("SUR")) await browser.press("ArrowRight");
  assert.equal((await browser.texts(".edge.fired")).length, 3);
  assert.equal((await browser.texts(".edge.S.derived.added")).length, 1);
  assert.deepEqual(await browser.texts("#inference dt"), ["into", "by", "overlap", "gives"]);
  await browser.press("ArrowRight", true);
  assert.ok((await browser.texts("#rules .added, #rules .deleted")).length);
  await browser.click("#slider");
  const [now, last] = (await browser.texts("#position"))[0].split(" / ").map(Number);
  assert.ok(Math.abs(now - last / 2) < last / 20);
  await browser.press("End");
  assert.equal(await title(), "Final graph");
  const rules = await browser.texts("#rules li");
  assert.equal(rules.filter((rule) => rule.includes("→")).length, 10);
}

async function plays(browser) {
  await browser.press("Home");
  await browser.click("#play");
  while ((await browser.texts("#title"))[0] === "Input");
  await browser.click("#play");
  assert.deepEqual(await browser.texts("#play"), ["Play"]);
}

async function togglesAnEdgeKind(browser) {
  const count = async (kind) => (await browser.texts(`.edge.${kind}`)).length;
  await browser.press("End");
  const [unifications, subterms] = [await count("U"), await count("S")];
  assert.ok(unifications > 0 && subterms > 0);
  await browser.click("#show-U");
  assert.deepEqual([await count("U"), await count("S")], [0, subterms]);
  await browser.press("u");
  assert.equal(await count("U"), unifications);
}

async function saysWhatIsClicked(browser) {
  await browser.press("End");
  const [term] = await browser.texts(".node .detail");
  await browser.click(".node .detail");
  assert.deepEqual(await browser.texts("#meaning p"), [`Denotes ${term}`]);
  assert.equal((await browser.texts(".node.selected")).length, 1);
  await browser.click(".label.S");
  assert.deepEqual(await browser.texts("#selected"), ["Subterm edge"]);
  assert.match((await browser.texts("#meaning"))[0], /^Argument [12] of .+ is .+/);
}

/** Every step is drawn; no node moves, and no two lie on each other. */
async function keepsNodesInPlace(browser) {
  await browser.press("Home");
  const report = await browser.ask(() => {
    const places = new Map();
    const counts = { steps: 0, moved: 0, collided: 0 };
    for (; counts.steps <= Number(document.getElementById("slider").max); counts.steps++) {
      const boxes = [...document.querySelectorAll(".node rect")].map((shape) => {
        const [x, y, width] = ["x", "y", "width"].map((key) => Number(shape.getAttribute(key)));
        const name = shape.parentNode.dataset.item;
        const place = `${x} ${y} ${document.getElementById("world").getAttribute("transform")}`;
        if ((places.get(name) || place) !== place) counts.moved++;
        places.set(name, place);
        return { x, y, width };
      });
      const hit = (a, b) => a !== b && a.y === b.y && a.x <= b.x && b.x < a.x + a.width;
      counts.collided += boxes.filter((a) => boxes.some((b) => hit(a, b))).length;
      document.getElementById("next").click();
    }
    return counts;
  });
  assert.ok(report.steps > 50);
  assert.deepEqual([report.moved, report.collided], [0, 0]);
}

async function pansAndZooms(browser) {
  const before = await browser.locate(".node");
  await browser.mouse("mousePressed", { x: 20, y: 100 });
  await browser.mouse("mouseMoved", { x: 60, y: 130 }, { buttons: 1 });
  await browser.mouse("mouseReleased", { x: 60, y: 130 });
  const after = await browser.locate(".node");
  assert.deepEqual([after.x - before.x, after.y - before.y].map(Math.round), [40, 30]);
  const width = () =>
    browser.ask(() => document.querySelector(".node").getBoundingClientRect().width);
  const small = await width();
  await browser.click("#zoom-in");
  assert.ok((await width()) > 1.2 * small);
}

async function keepsNamesAsText(browser) {
  await browser.open(draw(HOSTILE, "hostile.html"));
  const symbols = await browser.texts(".node .symbol");
  for (const name of hostileNames) assert.ok(symbols.includes(name), `${name} in the page`);
  await browser.press("End");
  await browser.click(".node");
  assert.equal(await browser.ask(() => document.scripts.length + (window.hacked || 0)), 2);

  for (const [format, selector] of [["svg", "text"], ["graphml", "data[key=v_symbol]"]]) {
    const file = draw(HOSTILE, `hostile.${format}`, "--step", "input");
    const found = await browser.ask(
      (source, wanted) => {
        const parsed = new DOMParser().parseFromString(source, "application/xml");
        const texts = [...parsed.querySelectorAll(wanted)].map((text) => text.textContent);
        return parsed.querySelector("parsererror, script") ? [] : texts;
      },
      fs.readFileSync(file, "utf8"),
      selector
    );
    for (const name of hostileNames) assert.ok(found.includes(name), `${name} in ${format}`);
  }
}

async function showsWarningsAtEveryStep(browser) {
  const input = path.join(folder, "doubtful.eq");
  fs.writeFileSync(input, "(a * b) * c = a * (b * c)\n");
  await browser.open(draw(input, "doubtful.html"));
  for (const key of ["Home", "End"]) {
    await browser.press(key);
    assert.match((await browser.texts("#notices"))[0], /^warning: .*doubtful\.eq:1:\d+: /);
  }
}

async function main() {
  const page = draw("examples/group.eq", "group.html");
  assert.ok(fs.statSync(page).size < 3e6);
  assert.equal(hostileNames.length, 8);
  const browser = await Browser.start(chromium, path.join(folder, "profile"));
  try {
    await browser.open(page);
    assert.equal(browser.requests.length, 1, "the page needs nothing but itself");
    for (const test of [
      stepsThroughTheRun,
      plays,
      togglesAnEdgeKind,
      saysWhatIsClicked,
      keepsNodesInPlace,
      pansAndZooms,
      keepsNamesAsText,
      showsWarningsAtEveryStep,
    ]) {
      await test(browser);
      assert.deepEqual(browser.errors, []);
      console.log(`ok ${test.name}`);
    }
  } finally {
    await browser.stop();
  }
}

main()
  .catch((error) => {
    console.error(error);
    process.exitCode = 1;
  })
  .finally(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 10 }));
