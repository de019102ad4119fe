// The page's half of the browser driver. The Go tests in this page ask it to read and act on the DOM, and it asks
// the harness, outside the page, for real mouse and key input.
"use strict";

(() => {
  /** @typedef {{method: string, params?: object}} Command a DevTools command, "press" or "click" for WebDriver, "wait" or "finish" */
  /** @typedef {{element: HTMLElement, observer: MutationObserver, writes: number, moves: number}} Stage */

  const bridge = /** @type {HTMLElement} */ (document.getElementById("driver"));
  bridge.dataset.run = new URLSearchParams(location.search).get("run") ?? "";
  bridge.dataset.browser = new URLSearchParams(location.search).get("browser") ?? "chromium";
  const served = location.search.includes("served");
  const hasDevTools = bridge.dataset.browser === "chromium";
  const isFirefox = bridge.dataset.browser === "firefox";

  /** @type {string[]} what the tests have printed */
  const output = [];
  /** @type {string[]} what went wrong since the last stage closed */
  const incidents = [];
  /** @type {Map<string, Stage>} */
  const stages = new Map();
  /** @type {WeakMap<Node, number>} */
  const identities = new WeakMap();
  /** @type {Element[]} */
  const removed = [];
  let lastNumber = 0;

  /** @type {{command: Command, done: () => void}[]} */
  const commands = [];
  let wake = () => {};
  let lastDone = () => {};

  /**
   * Has the harness run a command.
   * @param {string} method
   * @param {object} [params]
   * @returns {Promise<void>}
   */
  function send(method, params) {
    return new Promise((done) => {
      commands.push({ command: { method, params }, done });
      wake();
    });
  }

  /** Says that the last command is done, and waits for the next. */
  async function nextCommand() {
    lastDone();
    while (commands.length === 0) await new Promise((resolve) => (wake = () => resolve(undefined)));
    const [{ command, done }] = commands.splice(0, 1);
    lastDone = done;
    return command;
  }

  // The harness gives up on a page that is silent for long, so it hears whether the tests are busy or stuck.
  let requests = 0;
  let silentChecks = 0;
  setInterval(() => {
    silentChecks = requests ? 0 : silentChecks + 1;
    requests = 0;
    send(silentChecks < 12 || served ? "wait" : "finish");
  }, 5000);

  /** @param {...unknown} parts */
  function record(...parts) {
    const line = parts.join(" ");
    output.push(line);
    if (/^(panic|fatal error): /.test(line)) setTimeout(() => send("finish"));
  }

  /** @param {...unknown} parts */
  function complain(...parts) {
    record(...parts);
    incidents.push(parts.join(" "));
  }

  Object.assign(console, { log: record, warn: record, error: complain });
  addEventListener("error", (event) => {
    complain("uncaught:", event.message);
    if (event.error instanceof RangeError || event.error instanceof WebAssembly.RuntimeError) send("finish");
  });
  // Nothing may leave the page. This listener is the last to hear, so views still see the event as it was.
  addEventListener("submit", (event) => event.preventDefault());
  // The safety tests put calls of ran in their data.
  Object.assign(window, { nextCommand, output, ran: () => complain("data ran as code") });

  // One channel for all, since WebKit gets slower with each that is made.
  const channel = new MessageChannel();
  /** @type {((value: unknown) => void)[]} */
  const settling = [];
  channel.port1.onmessage = () => settling.shift()?.(undefined);

  /** Waits for a later task, by when microtasks and the handlers that they start are over. */
  function settle() {
    return new Promise((resolve) => {
      settling.push(resolve);
      channel.port2.postMessage(null);
    });
  }

  // How many messages that must be handled the page has sent to a server.
  let messages = 0;
  const socketSend = WebSocket.prototype.send;
  WebSocket.prototype.send = function (message) {
    messages += Number(!/^\d+ \d+ 0 /.test(String(message)));
    socketSend.call(this, message);
  };

  /** Is like settle, but also waits until a server has answered all, and its answers have led to nothing more. */
  async function quiet() {
    await settle();
    for (let expected; served && messages !== expected; await settle()) {
      const open = [...stages.values()].filter(({ element }) => element.dataset.connection !== "ended");
      expected = messages + open.length;
      await Promise.allSettled(open.map(({ element }) => /** @type {any} */ (element).answer()));
    }
  }

  const voidElements = new Set("area base br col embed hr img input link meta param source track wbr".split(" "));

  /**
   * Writes the children of a node in the canonical form.
   * @param {Node} parent
   * @returns {string}
   */
  function serialise(parent) {
    let markup = "";
    for (const node of (parent instanceof HTMLTemplateElement ? parent.content : parent).childNodes) {
      // Firefox keeps a noscript's markup as text even in a template.
      if (node instanceof Text && parent.nodeName === "NOSCRIPT" && (parent.isConnected || isFirefox)) {
        markup += serialise(Object.assign(document.createElement("template"), { innerHTML: node.data }));
      } else if (node instanceof Text) {
        markup += node.data.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
      } else if (node instanceof Element) {
        const attributes = [...node.attributes]
          .filter(({ name }) => name !== "data-pending")
          .sort((a, b) => (a.name < b.name ? -1 : 1))
          .map(({ name, value }) => ` ${name}="${value.replaceAll("&", "&amp;").replaceAll('"', "&quot;")}"`);
        markup += `<${node.localName}${attributes.join("")}>`;
        if (!(node instanceof HTMLElement && voidElements.has(node.localName))) {
          markup += `${serialise(node)}</${node.localName}>`;
        }
      }
    }
    return markup;
  }

  /** @param {string} id */
  const stageOf = (id) => /** @type {Stage} */ (stages.get(id));

  /**
   * Counts changes as stachetest does, where rows are single elements: a move is one write.
   * @param {Stage} stage
   * @param {MutationRecord[]} records
   */
  function tally(stage, records) {
    const taken = new Set();
    for (const { addedNodes, removedNodes, attributeName } of records) {
      if (/^data-(pending|connection)$/.test(attributeName ?? "")) continue;
      removedNodes.forEach((node) => taken.add(node));
      const moved = [...addedNodes].filter((node) => taken.has(node));
      stage.writes += moved.length > 0 ? 0 : 1;
      stage.moves += moved.filter((node) => node instanceof Element).length;
    }
  }

  /**
   * @param {string} id
   * @param {string} selector
   */
  function findAll(id, selector) {
    const [first, ...steps] = selector.split(">>>");
    let found = [...stageOf(id).element.querySelectorAll(first)];
    for (const step of steps) found = [...(found[0]?.shadowRoot?.querySelectorAll(step) ?? [])];
    return found;
  }

  /**
   * @param {string} id
   * @param {string} selector
   */
  function find(id, selector) {
    const [element] = findAll(id, selector);
    if (!element) throw new Error(`nothing matches ${selector} in ${serialise(stageOf(id).element)}`);
    return /** @type {HTMLInputElement} */ (element);
  }

  /**
   * Focuses an element. A field that did not have the focus gets the caret at its end.
   * @param {HTMLInputElement} element
   */
  async function enter(element) {
    if (element.matches(":focus")) return;
    element.focus();
    if (element.matches("input, textarea")) getSelection()?.modify("move", "forward", "documentboundary");
    if (isFirefox && typeof element.selectionStart === "number") element.selectionStart = element.value.length;
    else if (isFirefox && element.type === "number") await stroke("End");
    await settle();
  }

  /** @type {Record<string, number>} */
  const keyCodes = {
    Backspace: 8, Tab: 9, Enter: 13, Escape: 27, " ": 32, End: 35, Home: 36,
    ArrowLeft: 37, ArrowUp: 38, ArrowRight: 39, ArrowDown: 40, Delete: 46,
  };

  /** @param {string} combination such as "Ctrl+Enter" */
  async function stroke(combination) {
    const key = combination.replace(/^((Alt|Ctrl|Meta|Shift)\+)+/, "");
    if (!hasDevTools) return send("press", { keys: [...combination.slice(0, -key.length).split("+").filter(Boolean), key] });
    const modifiers = ["Alt+", "Ctrl+", "Meta+", "Shift+"].reduce((bits, name, i) => bits | (+combination.includes(name) << i), 0);
    const character = key === "Enter" ? "\r" : [...key].length === 1 ? key : "";
    const windowsVirtualKeyCode = keyCodes[key] ?? (/^[a-z0-9]$/i.test(key) ? key.toUpperCase().charCodeAt(0) : 0);
    const common = { key, modifiers, windowsVirtualKeyCode };
    await send("Input.dispatchKeyEvent", { ...common, type: "keyDown", text: modifiers & 7 ? "" : character });
    await send("Input.dispatchKeyEvent", { ...common, type: "keyUp" });
  }

  /** @param {Element} element */
  function announceChange(element) {
    element.dispatchEvent(new Event("input", { bubbles: true, composed: true }));
    element.dispatchEvent(new Event("change", { bubbles: true }));
  }

  /**
   * WebDriver has no input method.
   * @param {HTMLInputElement} field
   * @param {string} text
   * @param {boolean} finished
   */
  function imitateComposition(field, text, finished) {
    field.value = text;
    field.dispatchEvent(new InputEvent("input", { bubbles: true, composed: true, isComposing: true }));
    if (finished) field.dispatchEvent(new CompositionEvent("compositionend", { bubbles: true, composed: true }));
  }

  /** @type {Record<string, (...args: any[]) => unknown>} */
  const operations = {
    settle() {},
    async readSpec(name) {
      const response = await fetch(`spec/${name}`);
      if (!response.ok) throw new Error(`${name}: ${response.statusText}`);
      return response.text();
    },
    canonical(markup) {
      return serialise(Object.assign(document.createElement("template"), { innerHTML: markup }));
    },
    openStage(token) {
      const element = Object.assign(document.createElement(served ? "test-stage" : "div"), { id: `stage-${++lastNumber}` });
      if (served) element.dataset.token = token;
      element.addEventListener("livestache:error", (/** @type {any} */ event) => /ended the session/.test(event.detail.message) && event.preventDefault());
      /** @type {Stage} */
      const stage = { element, writes: 0, moves: 0, observer: new MutationObserver((records) => tally(stage, records)) };
      stage.observer.observe(element, { subtree: true, childList: true, attributes: true, characterData: true });
      stages.set(element.id, stage);
      document.body.append(element);
      return element.id;
    },
    closeStage(id) {
      stageOf(id).observer.disconnect();
      stageOf(id).element.remove();
      stages.delete(id);
      return incidents.splice(0);
    },
    html: (id) => serialise(stageOf(id).element),
    work: (id) => ({ writes: stageOf(id).writes, moves: stageOf(id).moves }),
    count: (id, selector) => findAll(id, selector).length,
    identities: (id, selector) =>
      findAll(id, selector).map((node) => identities.get(node) ?? (identities.set(node, ++lastNumber), lastNumber)),
    attribute: (id, selector, name) => find(id, selector).getAttribute(name),
    property(id, selector, name) {
      const element = /** @type {Element} */ (find(id, selector));
      if (name === "innerHTML") return serialise(element);
      if (name === "value" && element instanceof HTMLSelectElement && element.multiple) {
        return [...element.selectedOptions].map((option) => option.value);
      }
      return Reflect.get(element, name);
    },

    formData(id, selector) {
      const data = new FormData(/** @type {any} */ (find(id, selector)));
      return Object.fromEntries([...data.keys()].map((name) => [name, data.getAll(name)]));
    },
    finishAnimations(id) {
      for (const animation of stageOf(id).element.getAnimations({ subtree: true })) animation.finish();
    },

    async click(id, selector, count) {
      const element = find(id, selector);
      element.scrollIntoView({ block: "nearest" });
      const box = element.getBoundingClientRect();
      const point = { x: box.x + box.width / 2, y: box.y + box.height / 2, button: "left" };
      if (!hasDevTools) return send("click", { ...point, count });
      for (let clickCount = 1; clickCount <= count; clickCount++) {
        await send("Input.dispatchMouseEvent", { ...point, clickCount, type: "mousePressed" });
        await send("Input.dispatchMouseEvent", { ...point, clickCount, type: "mouseReleased" });
      }
    },
    async typeText(id, selector, text) {
      await enter(find(id, selector));
      for (const character of text) await stroke(character === "\n" ? "Enter" : character);
    },
    async press(id, selector, key) {
      await enter(find(id, selector));
      await stroke(key);
    },
    async fill(id, selector, text) {
      const element = find(id, selector);
      await enter(element);
      if (/^(date|month|week|time|datetime-local|range|color)$/.test(element.type)) {
        element.value = text;
        announceChange(element);
      } else {
        element.select();
        await (text && hasDevTools ? send("Input.insertText", { text }) : document.execCommand(text ? "insertText" : "delete", false, text));
      }
    },
    async choose(id, selector, values) {
      const element = /** @type {HTMLSelectElement} */ (/** @type {Element} */ (find(id, selector)));
      element.focus();
      for (const option of element.options) option.selected = values.includes(option.value);
      announceChange(element);
    },
    blur: (id, selector) => find(id, selector).blur(),
    async compose(id, selector, text, finished) {
      await enter(find(id, selector));
      if (!hasDevTools) return imitateComposition(find(id, selector), text, finished);
      const caret = { selectionStart: text.length, selectionEnd: text.length };
      await (finished ? send("Input.insertText", { text }) : send("Input.imeSetComposition", { text, ...caret }));
    },
    fire(id, selector, type, fields) {
      const kind = /^key/.test(type) ? KeyboardEvent : /click|^mouse|contextmenu/.test(type) ? MouseEvent : CustomEvent;
      const bubbles = !/^(blur|focus|load|error|scroll|toggle|mouseenter|mouseleave)$/.test(type);
      return !find(id, selector).dispatchEvent(new kind(type, { ...fields, bubbles, cancelable: true, composed: true }));
    },

    setAttribute: (id, selector, name, value) => find(id, selector).setAttribute(name, value),
    removeAttribute: (id, selector, name) => find(id, selector).removeAttribute(name),
    setProperty: (id, selector, name, value) => Reflect.set(find(id, selector), name, value),
    call: (id, selector, name, ...args) => /** @type {any} */ (find(id, selector))[name](...args).catch(() => "rejected"),
    remove(id, selector) {
      const element = find(id, selector);
      element.remove();
      return removed.push(element) - 1;
    },
    append: (id, selector, number) => find(id, selector).append(removed[number]),
    translate(id, selector) {
      for (const node of [...find(id, selector).childNodes]) {
        if (node instanceof Text) node.replaceWith(Object.assign(document.createElement("font"), { textContent: node.data }));
      }
    },
  };

  /**
   * @param {string} request the JSON of an operation's name and arguments
   * @returns {Promise<string>}
   */
  async function perform(request) {
    const [name, ...args] = JSON.parse(request);
    requests++;
    const reply = await quiet()
      .then(() => operations[name](...args))
      .then(async (result) => (await quiet(), { result }))
      .catch((error) => ({ error: String(error) }));
    return JSON.stringify(reply);
  }

  Object.assign(bridge, {
    perform,
    /** @param {string} request */
    ask(request) {
      perform(request).then((detail) => bridge.dispatchEvent(new CustomEvent("reply", { detail })));
    },
    finish() {
      send("finish");
    },
  });
})();
