//go:build !js

package main

import "github.com/livestache/livestache/observe"

// The same table as plain fields, as methods, as maps and as observables.

type plainTable struct {
	Rows []plainRow
}

type plainRow struct {
	ID       int
	Label    string
	Selected bool
}

func newPlainTable(rows int) *plainTable {
	labels := []string{"brave amber anchor", "calm blue badger", "dusty coral candle", "salt & pepper <mill>"}
	table := &plainTable{make([]plainRow, rows)}
	for i := range table.Rows {
		table.Rows[i] = plainRow{ID: i + 1, Label: labels[i%len(labels)], Selected: i%100 == 0}
	}
	return table
}

type methodRow struct{ row plainRow }

func (r *methodRow) ID() int        { return r.row.ID }
func (r *methodRow) Label() string  { return r.row.Label }
func (r *methodRow) Selected() bool { return r.row.Selected }

func (t *plainTable) asMethods() any {
	return &struct{ Rows []*methodRow }{mapped(t.Rows, func(row plainRow) *methodRow { return &methodRow{row} })}
}

func (t *plainTable) asMaps() any {
	return map[string]any{"Rows": mapped(t.Rows, func(row plainRow) any {
		return map[string]any{"ID": row.ID, "Label": row.Label, "Selected": row.Selected}
	})}
}

type observedRow struct {
	ID       observe.Value[int]
	Label    observe.Value[string]
	Selected observe.Value[bool]
}

func (t *plainTable) asObservables() any {
	table := new(struct{ Rows observe.List[*observedRow] })
	for _, plain := range t.Rows {
		row := new(observedRow)
		row.ID.Set(plain.ID)
		row.Label.Set(plain.Label)
		row.Selected.Set(plain.Selected)
		table.Rows.Append(row)
	}
	return table
}
