// The keyed table with no library: one cloned row, and one listener for all rows.
import { newRows } from "./rows.js";

/** @typedef {{label: string, text: Text, element: HTMLElement}} Row */

const main = document.getElementById("main");
main.innerHTML = `<div class="toolbar">
  <button id="run">Create 1,000 rows</button>
  <button id="runlots">Create 10,000 rows</button>
  <button id="add">Append 1,000 rows</button>
  <button id="update">Update every 10th row</button>
  <button id="clear">Clear</button>
  <button id="swaprows">Swap rows</button>
</div>
<table class="table table-hover table-striped"><tbody></tbody></table>`;
const tbody = main.querySelector("tbody");

const blankRow = document.createElement("tr");
blankRow.innerHTML = `<td class="col-md-1"> </td><td class="col-md-4"><a> </a></td><td class="col-md-1"><a><span class="remove">x</span></a></td><td class="col-md-6"></td>`;

/** @type {Row[]} */
let rows = [];
/** @type {Element | undefined} */
let selected;

/**
 * @param {number} id
 * @param {string} label
 * @returns {Row}
 */
function appendRow(id, label) {
  const element = blankRow.cloneNode(true);
  const text = element.firstChild.nextSibling.firstChild.firstChild;
  element.firstChild.firstChild.data = id;
  text.data = label;
  tbody.appendChild(element);
  return { label, text, element };
}

/** @param {number} count */
function create(count) {
  tbody.textContent = "";
  rows = newRows(count, appendRow);
}

const buttons = {
  run: () => create(1000),
  runlots: () => create(10000),
  add: () => rows.push(...newRows(1000, appendRow)),
  clear: () => create(0),
  update() {
    for (let i = 0; i < rows.length; i += 10) {
      rows[i].text.data = rows[i].label += " !!!";
    }
  },
  swaprows() {
    if (rows.length < 999) return;
    const [early, late] = [rows[1], rows[998]];
    const afterLate = late.element.nextSibling;
    tbody.insertBefore(late.element, early.element);
    tbody.insertBefore(early.element, afterLate);
    [rows[1], rows[998]] = [late, early];
  },
};
for (const [id, handler] of Object.entries(buttons)) {
  document.getElementById(id).addEventListener("click", handler);
}

tbody.addEventListener("click", ({ target }) => {
  const element = target.closest("tr");
  if (target.matches(".remove")) {
    rows.splice(rows.findIndex((row) => row.element === element), 1);
    element.remove();
  } else if (target.matches(".col-md-4 a")) {
    selected?.removeAttribute("class");
    selected = element;
    element.className = "danger";
  }
});
