// The keyed table in CanJS 6, with can-stache and its bindings.
import { ObservableArray, ObservableObject, queues, stache, stacheBindings } from "can";
import { newRows } from "./rows.js";

stache.addBindings(stacheBindings);

const view = stache(`<div class="toolbar">
  <button id="run" on:click="this.create(1000)">Create 1,000 rows</button>
  <button id="runlots" on:click="this.create(10000)">Create 10,000 rows</button>
  <button id="add" on:click="this.add(1000)">Append 1,000 rows</button>
  <button id="update" on:click="this.mark()">Update every 10th row</button>
  <button id="clear" on:click="this.create(0)">Clear</button>
  <button id="swaprows" on:click="this.swapRows()">Swap rows</button>
</div>
<table class="table table-hover table-striped"><tbody>{{#for(row of this.rows)}}<tr {{#if(row.selected)}}class="danger"{{/if}}><td class="col-md-1">{{row.id}}</td><td class="col-md-4"><a on:click="this.select(row)">{{row.label}}</a></td><td class="col-md-1"><a on:click="this.remove(row)"><span class="remove">x</span></a></td><td class="col-md-6"></td></tr>{{/for}}</tbody></table>`);

class Row extends ObservableObject {
  static props = { id: Number, label: String, selected: false };
}

/**
 * @param {number} id
 * @param {string} label
 */
const newRow = (id, label) => new Row({ id, label });

class Table extends ObservableObject {
  static props = {
    rows: {
      get default() {
        return new ObservableArray();
      },
    },
    selected: Row,
  };

  /** @param {number} count */
  create(count) {
    this.rows.splice(0, this.rows.length, ...newRows(count, newRow));
  }

  /** @param {number} count */
  add(count) {
    this.rows.push(...newRows(count, newRow));
  }

  mark() {
    queues.batch.start();
    for (let i = 0; i < this.rows.length; i += 10) this.rows[i].label += " !!!";
    queues.batch.stop();
  }

  swapRows() {
    if (this.rows.length < 999) return;
    const [early, late] = [this.rows[1], this.rows[998]];
    this.rows.splice(1, 1, late);
    this.rows.splice(998, 1, early);
  }

  /** @param {Row} row */
  select(row) {
    if (this.selected) this.selected.selected = false;
    this.selected = row;
    row.selected = true;
  }

  /** @param {Row} row */
  remove(row) {
    this.rows.splice(this.rows.indexOf(row), 1);
  }
}

document.getElementById("main").append(view(new Table()));
