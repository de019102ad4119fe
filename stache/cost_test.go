package stache_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/stachetest"
)

// A countedRow counts how often its number is read.
type countedRow struct {
	id    int
	reads *int
}

func (r *countedRow) ID() int { *r.reads++; return r.id }

func (r *countedRow) Name() string { return fmt.Sprint("r", r.ID()) }

func (r *countedRow) Self() *countedRow { r.ID(); return r }

func countedRows(count int, reads *int) *observe.List[*countedRow] {
	rows := make([]*countedRow, count)
	for i := range rows {
		rows[i] = &countedRow{i, reads}
	}
	return observe.NewList(rows...)
}

func TestANewSelectionEvaluatesTwoRows(t *testing.T) {
	for _, size := range []int{10, 1000} {
		for _, test := range []string{
			"eq id number", "is number id", "eq(id, ../number)", "eq name @root.text", "eq self row", "eq id twice",
			"eq id state.number", "unless (not (eq id number))", "eq id kept",
		} {
			reads, before := 0, compute.Subscriptions()
			rows, state, data := countedRows(size, &reads), new(observe.Map), new(observe.Map)
			var number observe.Value[int64]
			var text observe.Value[string]
			var row observe.Value[*countedRow]
			for name, value := range (names{
				"rows": rows, "number": &number, "text": &text, "row": &row, "state": state,
				"twice": compute.New(func() float64 { return float64(number.Get()) }),
			}) {
				data.Set(name, value)
			}
			choose := func(i int) {
				compute.Batch(func() {
					number.Set(int64(i))
					text.Set(fmt.Sprint("r", i))
					row.Set(rows.At(i))
					state.Set("number", i)
					data.Set("kept", i)
				})
			}
			choose(1)
			view := stachetest.Mount(t, compile(t, `{{#each rows}}<p {{#`+test+`}}class="on"{{/}}>{{@index}}</p>{{/each}}`), data)
			reads = 0
			choose(size - 1)
			assert.Equal(t, 2, reads, "%s, of %d", test, size)
			require.Len(t, view.FindAll(".on"), 1, test)
			assert.Equal(t, fmt.Sprint(size-1), view.Find(".on").Text(), test)
			view.Close()
			assert.Equal(t, before, compute.Subscriptions(), test)
		}
	}
}

func TestASelectionFollowsItsNameWhereverThatMoves(t *testing.T) {
	outer, inner, row := new(observe.Map), new(observe.Map), new(observe.Map)
	row.Set("id", 1)
	outer.Set("inner", inner)
	inner.Set("rows", []any{row})
	view := stachetest.Mount(t, compile(t, `{{#inner}}{{#rows}}{{eq id chosen}}{{/rows}}{{/inner}}`), outer)
	for i, step := range []struct {
		do   func()
		want string
	}{
		{func() { outer.Set("chosen", 1) }, "true"},
		{func() { inner.Set("chosen", 2) }, "false"},
		{func() { inner.Delete("chosen") }, "true"},
		{func() { outer.Set("chosen", 3) }, "false"},
		{func() { row.Set("chosen", 1.0) }, "true"},
		{func() { row.Delete("chosen") }, "false"},
		{func() { row.Set("id", 3) }, "true"},
	} {
		step.do()
		assert.Equal(t, step.want, view.HTML(), "step %d", i)
	}
}

func TestMovingARowDoesNotVisitThoseBetween(t *testing.T) {
	reads := 0
	rows := countedRows(2000, &reads)
	view := stachetest.Mount(t, compile(t, `{{#each rows key=id}}<p>{{id}}</p>{{/each}}`), names{"rows": rows})
	for _, c := range []struct {
		edit  func()
		moved int
	}{{func() { rows.Swap(1, 1998) }, 2}, {func() { rows.Move(3, 1500) }, 1}, {func() { rows.Move(1999, 0) }, 1}} {
		reads = 0
		writes := view.Counts().Writes
		c.edit()
		assert.Equal(t, c.moved, reads)
		assert.Equal(t, c.moved, view.Counts().Writes-writes)
	}
}

func TestScatteredEditsKeepRowsAndTheirPositions(t *testing.T) {
	for _, source := range []string{`<p>{{.}}</p>`, `{{#if true}}<p title="{{@index}}">{{.}}</p>{{/if}} {{@last}}`, `{{>row}}`} {
		random, rows, last := rand.New(rand.NewPCG(5, 6)), observe.NewList[int](), 0
		for ; last < 120; last++ {
			rows.Append(last)
		}
		template := compile(t, `<div>{{#each rows}}`+source+`{{/each}}</div>`, stache.WithPartials(map[string]string{"row": "<p>{{.}}</p>{{@index}}"}))
		view := stachetest.Mount(t, template, names{"rows": rows})
		for range 60 {
			elements := map[string]*stachetest.Element{}
			for _, p := range view.FindAll("p") {
				elements[p.Text()] = p
			}
			compute.Batch(func() {
				for range 1 + random.IntN(4) {
					switch i, j := random.IntN(rows.Len()), random.IntN(rows.Len()); random.IntN(4) {
					case 0:
						rows.Move(i, j)
					case 1:
						last++
						rows.Splice(i, j%3, last)
					default:
						rows.Swap(i, j)
					}
				}
			})
			fresh, err := execute(template, names{"rows": rows})
			require.NoError(t, err)
			require.Equal(t, fresh, view.HTML())
			for _, p := range view.FindAll("p") {
				if before := elements[p.Text()]; before != nil {
					require.Same(t, before, p)
				}
			}
		}
	}
}

type basicRow struct {
	Label observe.Value[string]
	Done  observe.Value[bool]
	calls *int
}

func (r *basicRow) Number() int {
	*r.calls++
	return 1000
}

func TestExecuteAllocatesNothingForARowOfBasicValues(t *testing.T) {
	view := stache.MustCompile(`{{#each .}}<a href="/{{number}}">{{#done}}!{{/done}}{{label}} {{done}}</a>{{/each}}`)
	calls := 0
	for name, newRow := range map[string]func() any{
		"methods and observables": func() any { return &basicRow{calls: &calls} },
		"a map":                   func() any { return map[string]any{"number": 1000, "label": "", "done": false} },
	} {
		rows := make([]any, 1000)
		for i := range rows {
			rows[i] = newRow()
		}
		var out bytes.Buffer
		allocations := testing.AllocsPerRun(4, func() {
			out.Reset()
			require.NoError(t, view.Execute(&out, rows))
		})
		assert.Equal(t, strings.Repeat(`<a href="/1000"> false</a>`, len(rows)), out.String(), name)
		assert.Less(t, allocations, 50.0, name)
	}
	assert.Equal(t, 5*1000, calls, "once for each row, in each run")
}
