//go:build !js

package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"html"
	"html/template"
	"runtime"
	"slices"
	"strconv"
	"sync"
	"time"

	"github.com/cbroglie/mustache"

	"github.com/livestache/livestache/stache"
)

const (
	handWrittenGo = "go"
	htmlTemplate  = "html/template"
	goMustache    = "mustache"
)

const (
	mustacheTable = `<table><tbody>{{#Rows}}<tr{{#Selected}} class="danger"{{/Selected}}><td class="col-md-1">{{ID}}</td>` +
		`<td class="col-md-4"><a href="/rows/{{ID}}">{{Label}}</a></td><td class="col-md-6"></td></tr>{{/Rows}}</tbody></table>`
	templateTable = `<table><tbody>{{range .Rows}}<tr{{if .Selected}} class="danger"{{end}}><td class="col-md-1">{{.ID}}</td>` +
		`<td class="col-md-4"><a href="/rows/{{.ID}}">{{.Label}}</a></td><td class="col-md-6"></td></tr>{{end}}</tbody></table>`
)

// A renderer is one way to write a table as HTML.
type renderer struct {
	name   string
	data   string // what it reads
	render func(*bytes.Buffer) error
}

func newRenderers(table *plainTable) ([]renderer, error) {
	stacheView, stacheErr := stache.Compile(mustacheTable)
	templateView, templateErr := template.New("table").Parse(templateTable)
	mustacheView, mustacheErr := mustache.ParseString(mustacheTable)
	methods, maps, observables := table.asMethods(), table.asMaps(), table.asObservables()
	return []renderer{
		{ours, "fields", func(w *bytes.Buffer) error { return stacheView.Execute(w, table) }},
		{ours, "methods", func(w *bytes.Buffer) error { return stacheView.Execute(w, methods) }},
		{ours, "maps", func(w *bytes.Buffer) error { return stacheView.Execute(w, maps) }},
		{ours, "observables", func(w *bytes.Buffer) error { return stacheView.Execute(w, observables) }},
		{handWrittenGo, "fields", func(w *bytes.Buffer) error { return renderByHand(w, table) }},
		{htmlTemplate, "fields", func(w *bytes.Buffer) error { return templateView.Execute(w, table) }},
		{goMustache, "fields", func(w *bytes.Buffer) error { return mustacheView.FRender(w, table) }},
		{goMustache, "maps", func(w *bytes.Buffer) error { return mustacheView.FRender(w, maps) }},
	}, errors.Join(stacheErr, templateErr, mustacheErr)
}

func renderByHand(w *bytes.Buffer, t *plainTable) error {
	w.WriteString(`<table><tbody>`)
	for _, row := range t.Rows {
		w.WriteString(`<tr`)
		if row.Selected {
			w.WriteString(` class="danger"`)
		}
		w.WriteString(`><td class="col-md-1">`)
		w.Write(strconv.AppendInt(w.AvailableBuffer(), int64(row.ID), 10))
		w.WriteString(`</td><td class="col-md-4"><a href="/rows/`)
		w.Write(strconv.AppendInt(w.AvailableBuffer(), int64(row.ID), 10))
		w.WriteString(`">`)
		w.WriteString(html.EscapeString(row.Label))
		w.WriteString(`</a></td><td class="col-md-6"></td></tr>`)
	}
	w.WriteString(`</tbody></table>`)
	return nil
}

// check returns an error unless r writes what renderByHand does.
func (r renderer) check(table *plainTable) error {
	var got, want bytes.Buffer
	if err := errors.Join(r.render(&got), renderByHand(&want, table)); err != nil {
		return err
	}
	if got.String() != want.String() {
		return fmt.Errorf("%s wrote\n%.400s\ninstead of\n%.400s", r.name, &got, &want)
	}
	return nil
}

// microseconds returns the time per table while as many goroutines as there are cores render it over and over.
func (r renderer) microseconds(cores int) (float64, error) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
	runtime.GC()
	counts, errs := make([]int, cores), make([]error, cores)
	var workers sync.WaitGroup
	start := time.Now()
	for core := range cores {
		workers.Go(func() {
			// Padded, or the buffers of two workers could share a cache line.
			out := new(struct {
				bytes.Buffer
				_ [128]byte
			})
			for errs[core] == nil && time.Since(start) < 300*time.Millisecond {
				out.Reset()
				errs[core] = r.render(&out.Buffer)
				counts[core]++
			}
		})
	}
	workers.Wait()
	elapsed, tables := time.Since(start), 0
	for _, count := range counts {
		tables += count
	}
	return float64(elapsed.Microseconds()) / float64(tables), errors.Join(errs...)
}

func compareExecute(ctx context.Context, s settings) error {
	table := newPlainTable(1000)
	renderers, err := newRenderers(table)
	if err != nil {
		return err
	}
	renderers = slices.DeleteFunc(renderers, func(r renderer) bool { return !s.wants(r.name) })

	type sample struct{ oneCore, twoCores float64 }
	samples, err := interleave(ctx, s.rounds, renderers, func(r renderer) (sample, error) {
		checkErr := r.check(table)
		oneCore, oneErr := r.microseconds(1)
		twoCores, twoErr := r.microseconds(2)
		return sample{oneCore, twoCores}, errors.Join(checkErr, oneErr, twoErr)
	})
	if err != nil {
		return err
	}

	oneCore := func(i int) float64 { return medianOf(samples[i], func(s sample) float64 { return s.oneCore }) }
	twoCores := func(i int) float64 { return medianOf(samples[i], func(s sample) float64 { return s.twoCores }) }
	report := newReport("Execute of 1,000 rows, µs per table (target: a library takes 3 times as long as our fields, and twice as long as the rest)",
		"renderer", "data", "one core", "to the first", "two cores", "to the first", "gain from the second core")
	for i, r := range renderers {
		report.add(r.name, r.data, fixed(oneCore(i), 0), fixed(oneCore(i)/oneCore(0), 2),
			fixed(twoCores(i), 0), fixed(twoCores(i)/twoCores(0), 2), fixed(oneCore(i)/twoCores(i), 2))
	}
	report.print()
	return nil
}
