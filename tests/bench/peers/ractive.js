// The keyed table in Ractive. Its array methods and the shuffle option keep each row's nodes with its item.
import Ractive from "ractive";
import { newRows } from "./rows.js";

Ractive.DEBUG = false;

/**
 * @param {number} id
 * @param {string} label
 */
const newRow = (id, label) => ({ id, label });

new Ractive({
  target: "#main",
  template: `<div class="toolbar">
  <button id="run" on-click="@this.create(1000)">Create 1,000 rows</button>
  <button id="runlots" on-click="@this.create(10000)">Create 10,000 rows</button>
  <button id="add" on-click="@this.addRows(1000)">Append 1,000 rows</button>
  <button id="update" on-click="@this.mark()">Update every 10th row</button>
  <button id="clear" on-click="@this.set('rows', [])">Clear</button>
  <button id="swaprows" on-click="@this.swapRows()">Swap rows</button>
</div>
<table class="table table-hover table-striped"><tbody>{{#each rows}}<tr class-danger=".id === ~/selected"><td class="col-md-1">{{.id}}</td><td class="col-md-4"><a on-click="@this.set('selected', .id)">{{.label}}</a></td><td class="col-md-1"><a on-click="@this.splice('rows', @index, 1)"><span class="remove">x</span></a></td><td class="col-md-6"></td></tr>{{/each}}</tbody></table>`,
  data: { rows: [], selected: 0 },

  /** @param {number} count */
  create(count) {
    this.set("rows", []);
    this.set("rows", newRows(count, newRow));
  },

  /** @param {number} count */
  addRows(count) {
    this.push("rows", ...newRows(count, newRow));
  },

  mark() {
    const rows = this.get("rows");
    const changes = {};
    for (let i = 0; i < rows.length; i += 10) changes[`rows.${i}.label`] = rows[i].label + " !!!";
    this.set(changes);
  },

  swapRows() {
    const rows = this.get("rows");
    if (rows.length < 999) return;
    this.set("rows", rows.with(1, rows[998]).with(998, rows[1]), { shuffle: true });
  },
});
