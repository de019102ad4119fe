// Package table is the keyed table by which view engines are usually compared. It is ordinary user code: whatever makes
// it fast is in the engine.
package table

import (
	_ "embed"
	"strings"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
)

//go:embed table.stache
var source string

//go:embed row.stache
var rowSource string

// View shows a [Table].
var View = stache.MustCompile(source, stache.WithName("table.stache"), stache.WithPartials(map[string]string{"row": rowSource}))

// A Row is one line of a [Table].
type Row struct {
	ID    int
	Label observe.Value[string]
}

// Caption is what the row shows of its label.
func (r *Row) Caption() string { return strings.TrimSpace(r.Label.Get()) }

// A Table is a list of rows, of which at most one is selected.
type Table struct {
	Rows     observe.List[*Row]
	Selected observe.Value[int] // an ID

	lastID int
}

// Create replaces all rows with count new ones.
func (t *Table) Create(count int) { t.Rows.Replace(t.newRows(count)...) }

// Add appends count new rows.
func (t *Table) Add(count int) { t.Rows.Append(t.newRows(count)...) }

// Update marks the label of every tenth row.
func (t *Table) Update() {
	compute.Batch(func() {
		for i := 0; i < t.Rows.Len(); i += 10 {
			label := &t.Rows.At(i).Label
			label.Set(label.Get() + " !!!")
		}
	})
}

// Clear removes all rows.
func (t *Table) Clear() { t.Rows.Replace() }

// SwapRows exchanges the second row and the 999th, if there are that many.
func (t *Table) SwapRows() {
	if t.Rows.Len() >= 999 {
		t.Rows.Swap(1, 998)
	}
}

// Select makes row the selected one.
func (t *Table) Select(row *Row) { t.Selected.Set(row.ID) }

// Remove takes row out.
func (t *Table) Remove(row *Row) { t.Rows.Remove(row) }

func (t *Table) newRows(count int) []*Row {
	rows := make([]*Row, count)
	for i := range rows {
		t.lastID++
		rows[i] = &Row{ID: t.lastID}
		rows[i].Label.Set(randomLabel())
	}
	return rows
}
