// Clicks through a keyed table, whoever renders it, and times and checks what follows.
(() => {
  /** @typedef {{id: number, label: string, selected: boolean, element: Element}} Row */
  /**
   * @typedef {object} Operation
   * @property {string[]} setup what to click first, from any state
   * @property {string} target what to click
   * @property {string} [warmUp] what to click in its place while warming up
   * @property {(before: Row[]) => Partial<Row>[]} expect the rows afterwards; one with no id is new
   */

  /** @param {number} n counts from 1 */
  const labelOf = (n) => `tbody tr:nth-of-type(${n}) .col-md-4 a`;
  /** @param {number} count */
  const fresh = (count) => Array(count).fill({ selected: false });

  /** @type {Record<string, Operation>} */
  const operations = {
    create: { setup: ["#clear"], target: "#run", expect: () => fresh(1000) },
    replace: { setup: ["#run"], target: "#run", expect: () => fresh(1000) },
    update: {
      setup: ["#run"],
      target: "#update",
      expect: (rows) => rows.map((row, i) => (i % 10 ? row : { ...row, label: row.label + " !!!" })),
    },
    select: {
      setup: ["#run", labelOf(5)],
      target: labelOf(2),
      expect: (rows) => rows.map((row, i) => ({ ...row, selected: i === 1 })),
    },
    swap: {
      setup: ["#run"],
      target: "#swaprows",
      // CanJS has no way to move a row, so these two may be made anew.
      expect: (rows) => rows.with(1, { ...rows[998], element: undefined }).with(998, { ...rows[1], element: undefined }),
    },
    remove: { setup: ["#run"], target: "tbody tr:nth-of-type(4) .remove", expect: (rows) => rows.toSpliced(3, 1) },
    append: { setup: ["#run"], target: "#add", expect: (rows) => rows.concat(fresh(1000)) },
    clear: { setup: ["#run"], target: "#clear", expect: () => [] },
    create10k: { setup: ["#clear"], target: "#runlots", warmUp: "#run", expect: () => fresh(10000) },
  };

  const rowMarkup = new RegExp(
    '^<td class="col-md-1">(\\d+)</td><td class="col-md-4"><a>(\\w+ \\w+ \\w+(?: !!!)*)</a></td>' +
      '<td class="col-md-1"><a><span class="remove">x</span></a></td><td class="col-md-6"></td>$',
  );

  /** @returns {Row[]} */
  function readRows() {
    return Array.from(document.querySelectorAll("tbody tr"), (element) => {
      // Some engines leave comments behind, and CanJS leaves its event attributes.
      const match = rowMarkup.exec(element.innerHTML.replace(/<!--.*?-->| on:click="[^"]*"/g, ""));
      if (!match) throw new Error(`a row has the wrong markup: ${element.outerHTML}`);
      return { id: Number(match[1]), label: match[2], selected: element.className === "danger", element };
    });
  }

  /**
   * @param {Row[]} before
   * @param {Row[]} after
   * @param {Partial<Row>[]} expected
   */
  function check(before, after, expected) {
    if (after.length !== expected.length) throw new Error(`there are ${after.length} rows, not ${expected.length}`);
    const idOf = new Map(before.map((row) => [row.element, row.id]));
    let lastID = Math.max(0, ...idOf.values());
    after.forEach((row, i) => {
      for (const [key, want] of Object.entries(expected[i])) {
        if (want !== undefined && row[key] !== want) throw new Error(`row ${i + 1} has the wrong ${key}: ${row.element.outerHTML}`);
      }
      if ((idOf.get(row.element) ?? row.id) !== row.id) throw new Error(`row ${i + 1} has another row's element: the table is not keyed`);
      if (expected[i].id === undefined) {
        if (row.id <= lastID) throw new Error(`row ${i + 1} is new, but its id ${row.id} does not count up`);
        lastID = row.id;
      }
    });
  }

  const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

  /** @param {string[]} selectors */
  async function clickAll(selectors) {
    for (const selector of selectors) {
      document.querySelector(selector).click();
      await painted();
    }
  }

  /** @type {Row[]} */
  let before = [];
  /** @type {HTMLElement} */
  let target;

  globalThis.driver = {
    /** Milliseconds from the start of navigation until the table is there, which is when it responds. */
    interactive: new Promise((resolve) => {
      new MutationObserver((_, observer) => {
        if (!document.querySelector("table")) return;
        observer.disconnect();
        resolve(performance.now());
      }).observe(document, { childList: true, subtree: true });
    }),

    /**
     * @param {string} name
     * @param {number} warmUps
     */
    async prepare(name, warmUps) {
      const operation = operations[name];
      for (let i = 0; i < warmUps; i++) await clickAll([...operation.setup, operation.warmUp ?? operation.target]);
      await clickAll(operation.setup);
      before = readRows();
      target = document.querySelector(operation.target);
      globalThis.gc();
      await painted();
    },

    /** Clicks, and returns the milliseconds until the scripts are done and until layout is. */
    async click() {
      const start = performance.now();
      target.click();
      await undefined; // work that the click left to microtasks counts too
      const script = performance.now() - start;
      document.body.getBoundingClientRect();
      return { script, total: performance.now() - start };
    },

    /** @param {string} name */
    check: (name) => check(before, readRows(), operations[name].expect(before)),

    /**
     * Asks the probe program for a measurement.
     * @param {string} name
     * @param {number} size
     */
    probe: (name, size) =>
      new Promise((resolve, reject) => {
        const table = document.querySelector("table");
        table.addEventListener("measured", (event) => resolve(event.detail));
        table.addEventListener("failed", (event) => reject(new Error(event.detail)));
        table.dispatchEvent(new CustomEvent("measure", { detail: { name, size } }));
      }),
  };
})();
