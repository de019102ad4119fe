// Reloads the page when stache serve has something newer, and shows what is wrong.
// It uses no inline style or markup, so that it works under a strict content security policy.
(() => {
  "use strict";

  /** @typedef {{title: string, text: string, minor?: boolean}} Problem */

  const version = document.currentScript?.dataset.version;
  const maxLines = 200;

  /** @type {Problem[]} What the server found. */
  let buildProblems = [];
  /** @type {string[]} What went wrong in this page. */
  const runtimeErrors = [];
  /** @type {Set<string>} What the program and its loader have warned of. */
  const warnings = new Set();
  let dismissed = 0; // of the warnings
  /** @type {HTMLElement | undefined} */
  let overlay;

  /**
   * @param {string} tag
   * @param {string} style
   * @param {...(Node | string)} children
   */
  function element(tag, style, ...children) {
    const made = document.createElement(tag);
    made.style.cssText = style;
    made.append(...children);
    return made;
  }

  function show() {
    overlay?.remove();
    // A broken build explains whatever then happens in the page.
    const ownProblems = buildProblems.some(({ minor }) => !minor) ? [] : [
      { title: "Error in the page", text: runtimeErrors.join("\n") },
      { title: "Warning in the page", text: [...warnings].slice(dismissed).join("\n") },
    ];
    const problems = [...buildProblems, ...ownProblems].filter(({ text }) => text);
    if (!problems.length) return;

    const dismiss = element("button", "all: revert; float: right; font: inherit", "Dismiss");
    dismiss.onclick = () => {
      runtimeErrors.length = 0;
      dismissed = warnings.size;
      overlay?.remove();
    };
    overlay = element(
      "div",
      `all: initial; position: fixed; inset: auto 0 0; z-index: 2147483647; max-height: 70vh; overflow: auto;
       padding: 16px 24px; border-top: 4px solid #e5484d; background: #1c1c1f; color: #eee; font: 14px/1.5 monospace`,
      dismiss,
      ...problems.flatMap(({ title, text }) => [
        element("h2", "all: revert; margin: 0; font: bold 16px system-ui, sans-serif; color: #ff9592", title),
        element("pre", "all: revert; font: inherit; white-space: pre-wrap; tab-size: 4", text),
      ]),
    );
    overlay.id = "stache-problems";
    overlay.role = "alert";
    document.documentElement.append(overlay);
  }

  /** @param {string} text */
  function showRuntimeError(text) {
    if (runtimeErrors.length >= maxLines) return;
    runtimeErrors.push(text);
    show();
  }

  const logError = console.error;
  console.error = (/** @type {unknown[]} */ ...values) => {
    logError(...values);
    showRuntimeError(values.map(String).join(" "));
  };
  const logWarning = console.warn;
  console.warn = (/** @type {unknown[]} */ ...values) => {
    const [text] = values;
    if (typeof text !== "string" || !text.startsWith("livestache: ")) {
      logWarning(...values);
    } else if (!warnings.has(text) && warnings.size < maxLines) {
      logWarning(...values);
      warnings.add(text);
      show();
    }
  };
  // A program that finds this tells it of the names that its views miss.
  Object.assign(window, { "livestache warn": (/** @type {string} */ text) => console.warn(`livestache: ${text}`) });
  addEventListener("error", (event) => showRuntimeError(event.message));
  addEventListener("unhandledrejection", (event) => showRuntimeError(String(event.reason)));
  // The loader has logged why it failed, so its own notice in the page would be a second copy.
  addEventListener("livestache:error", (event) => event.preventDefault());

  /** @type {EventSource | undefined} */
  let stream;

  // A browser allows six connections to a server, so only visible pages hold one.
  function listenWhileVisible() {
    stream?.close();
    if (document.hidden) return;
    stream = new EventSource(`${location.origin}/_stache/status`);
    stream.onmessage = (event) => {
      /** @type {{version: string, problems: Problem[] | null}} */
      const status = JSON.parse(event.data);
      if (status.version !== version) {
        location.reload();
      } else if (JSON.stringify(status.problems ?? []) !== JSON.stringify(buildProblems)) {
        buildProblems = status.problems ?? [];
        show();
      }
    };
  }
  document.addEventListener("visibilitychange", listenWhileVisible);
  listenWhileVisible();
})();
