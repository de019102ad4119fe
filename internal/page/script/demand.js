// When a page wants its widgets to start, as data-load on the script tag says.

/**
 * @typedef {object} Demand
 * @property {Promise<unknown>} wanted
 * @property {(_?: unknown) => void} demand has them start now
 * @property {IntersectionObserver} [sight] is to observe the widgets, if seeing one counts
 */

/**
 * @param {string} when any of visible, interaction and idle; or nothing, for at once
 * @param {(path: EventTarget[]) => boolean} isInWidget is given the path of an event
 * @returns {Demand}
 */
export function watchDemand(when, isInWidget) {
  /** @type {Demand["demand"]} */
  let demand = () => {};
  const wanted = new Promise((resolve) => (demand = resolve));
  if (!/\b(visible|interaction|idle)\b/.test(when)) {
    if (when) console.warn(`livestache: data-load takes visible, interaction or idle, not "${when}"`);
    demand();
    return { wanted, demand };
  }
  const whenIdle = () => (window.requestIdleCallback ?? setTimeout)(demand);
  if (when.includes("idle") && document.readyState === "complete") whenIdle();
  else if (when.includes("idle")) addEventListener("load", whenIdle);
  for (const type of ["pointerdown", "focusin", "click", "input"]) {
    document.addEventListener(type, (event) => isInWidget(event.composedPath()) && demand(), true);
  }
  const sight = when.includes("visible") ? new IntersectionObserver((entries) => entries.some((entry) => entry.isIntersecting) && demand()) : undefined;
  void wanted.then(() => sight?.disconnect());
  return { wanted, demand, sight };
}
