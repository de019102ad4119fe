// The keyed table in Solid: a signal per label, and a selector so that selecting touches two rows.
import { batch, createSelector, createSignal, For } from "solid-js";
import { render } from "solid-js/web";
import { newRows } from "./rows.js";

/**
 * @param {number} id
 * @param {string} text
 */
function newRow(id, text) {
  const [label, setLabel] = createSignal(text);
  return { id, label, setLabel };
}

function Table() {
  const [rows, setRows] = createSignal([]);
  const [selected, setSelected] = createSignal(0);
  const isSelected = createSelector(selected);

  const update = () =>
    batch(() => {
      const all = rows();
      for (let i = 0; i < all.length; i += 10) all[i].setLabel((label) => label + " !!!");
    });
  const swapRows = () => setRows((all) => (all.length < 999 ? all : all.with(1, all[998]).with(998, all[1])));
  const remove = (row) => setRows((all) => all.toSpliced(all.indexOf(row), 1));

  return (
    <>
      <div class="toolbar">
        <button id="run" onClick={() => setRows(newRows(1000, newRow))}>Create 1,000 rows</button>
        <button id="runlots" onClick={() => setRows(newRows(10000, newRow))}>Create 10,000 rows</button>
        <button id="add" onClick={() => setRows((all) => all.concat(newRows(1000, newRow)))}>Append 1,000 rows</button>
        <button id="update" onClick={update}>Update every 10th row</button>
        <button id="clear" onClick={() => setRows([])}>Clear</button>
        <button id="swaprows" onClick={swapRows}>Swap rows</button>
      </div>
      <table class="table table-hover table-striped">
        <tbody>
          <For each={rows()}>
            {(row) => {
              const { id, label } = row; // a plain id needs no binding
              return (
                <tr class={isSelected(id) ? "danger" : undefined}>
                  <td class="col-md-1" textContent={id} />
                  <td class="col-md-4"><a onClick={[setSelected, id]} textContent={label()} /></td>
                  <td class="col-md-1"><a onClick={[remove, row]}><span class="remove">x</span></a></td>
                  <td class="col-md-6" />
                </tr>
              );
            }}
          </For>
        </tbody>
      </table>
    </>
  );
}

render(Table, document.getElementById("main"));
