// Headless Chromium on local files, driven over a pipe by the DevTools protocol.
"use strict";

const { spawn } = require("child_process");
const { pathToFileURL } = require("url");

const FLAGS = [
  "--headless",
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--remote-debugging-pipe",
];

class Browser {
  static async start(program, profile) {
    const browser = new Browser(program, profile);
    const { targetId } = await browser.send("Target.createTarget", { url: "about:blank" });
    const attached = await browser.send("Target.attachToTarget", { targetId, flatten: true });
    browser.session = attached.sessionId;
    for (const domain of ["Page", "Runtime", "Network"]) await browser.send(`${domain}.enable`);
    const screen = { width: 1440, height: 860, deviceScaleFactor: 1, mobile: false };
    await browser.send("Emulation.setDeviceMetricsOverride", screen);
    return browser;
  }

  constructor(program, profile) {
    // Chromium does not start as root with its sandbox.
    const flags = process.getuid() === 0 ? [...FLAGS, "--no-sandbox"] : FLAGS;
    this.child = spawn(program, [...flags, `--user-data-dir=${profile}`], {
      stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"],
    });
    this.waiting = new Map();
    this.sent = 0;
    this.errors = [];
    this.requests = [];
    this.gone = new Promise((resolve) => this.child.on("exit", resolve));
    this.gone.then(() => this.waiting.forEach((take) => take({ error: "Chromium has ended" })));
    let pending = "";
    this.child.stdio[4].setEncoding("utf8").on("data", (piece) => {
      const messages = (pending + piece).split("\0");
      pending = messages.pop();
      for (const message of messages) this.receive(JSON.parse(message));
    });
  }

  receive(message) {
    if (message.method === "Runtime.exceptionThrown") this.errors.push(message.params);
    if (message.method === "Network.requestWillBeSent") {
      this.requests.push(message.params.request.url);
    }
    const take = this.waiting.get(message.id || message.method);
    if (take) take(message);
  }

  /** The answer to a command, by its number, or the next event, by its name. */
  expect(key) {
    return new Promise((resolve, reject) => {
      this.waiting.set(key, ({ error, result }) => {
        this.waiting.delete(key);
        if (error) reject(new Error(JSON.stringify(error)));
        else resolve(result);
      });
    });
  }

  send(method, params = {}) {
    const message = { id: ++this.sent, method, params, sessionId: this.session };
    this.child.stdio[3].write(JSON.stringify(message) + "\0");
    return this.expect(message.id);
  }

  async open(path) {
    const loaded = this.expect("Page.loadEventFired");
    this.requests = [];
    await this.send("Page.navigate", { url: pathToFileURL(path).href });
    await loaded;
  }

  /** The value of a function that runs in the page. */
  async ask(question, ...values) {
    const expression = `(${question})(...${JSON.stringify(values)})`;
    const options = { expression, returnByValue: true, awaitPromise: true };
    const { result, exceptionDetails } = await this.send("Runtime.evaluate", options);
    if (exceptionDetails) throw new Error(result.description);
    return result.value;
  }

  async press(key, shift = false) {
    for (const type of ["keyDown", "keyUp"]) {
      await this.send("Input.dispatchKeyEvent", { type, key, modifiers: shift ? 8 : 0 });
    }
  }

  mouse(type, { x, y }, more = {}) {
    const event = { type, x, y, button: "left", clickCount: 1, ...more };
    return this.send("Input.dispatchMouseEvent", event);
  }

  /** The middle of the first element that a selector finds. */
  locate(selector) {
    return this.ask((wanted) => {
      const box = document.querySelector(wanted).getBoundingClientRect();
      return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    }, selector);
  }

  async click(selector) {
    const point = await this.locate(selector);
    await this.mouse("mousePressed", point);
    await this.mouse("mouseReleased", point);
  }

  texts(selector) {
    return this.ask(
      (wanted) => [...document.querySelectorAll(wanted)].map((found) => found.textContent),
      selector
    );
  }

  async stop() {
    this.child.kill();
    await this.gone;
  }
}

module.exports = { Browser };
