// Package table is the keyed table by which view engines are usually compared. It is ordinary user code: whatever makes
// it fast is in the engine.
package table

import (
	_ "embed"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
)

//go:embed table.stache
var source string

// View shows a [Table].
var View = stache.MustCompile(source, stache.WithName("table.stache"))

// A Row is one line of a [Table].
type Row struct {
	ID       int
	Label    observe.Value[string]
	Selected observe.Value[bool]
}

// A Table is a list of rows, of which at most one is selected.
type Table struct {
	Rows observe.List[*Row]

	lastID   int
	selected *Row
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
func (t *Table) Select(row *Row) {
	compute.Batch(func() {
		if t.selected != nil {
			t.selected.Selected.Set(false)
		}
		t.selected = row
		row.Selected.Set(true)
	})
}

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
