package views

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
)

type row struct {
	ID    int
	Label observe.Value[string]
}

type table struct {
	Rows observe.List[*row]
	made int
}

func newTable(size int) *table {
	m := &table{}
	m.Rows.Append(m.make(size)...)
	return m
}

func (m *table) make(count int) (rows []*row) {
	for range count {
		m.made++
		r := &row{ID: m.made}
		r.Label.Set("r" + strconv.Itoa(r.ID))
		rows = append(rows, r)
	}
	return rows
}

func (m *table) Drop(r *row) { m.Rows.Remove(r) }

const tableSource = `<table><tbody>{{#each rows}}<tr><td>{{id}}</td><td on:click="drop(.)">{{label}}</td></tr>{{/each}}</tbody></table>`

func TestOneValueAmongAThousandRowsIsOneWrite(t *testing.T) {
	m := newTable(1000)
	p := mount(t, tableSource, m)
	assert.Equal(t, work{Writes: 1}, p.cost(func() { m.Rows.At(500).Label.Set("changed") }))
	assert.Equal(t, "501changed", p.text("tr:nth-child(501)"))
	assert.Zero(t, p.cost(func() { m.Rows.At(500).Label.Set("changed") }))
}

func TestSwappingTwoRowsMovesTwo(t *testing.T) {
	m := newTable(1000)
	p := mount(t, tableSource, m)
	want := p.identities("tr")
	want[1], want[998] = want[998], want[1]
	assert.Equal(t, work{Writes: 2, Moves: 2}, p.cost(func() { m.Rows.Swap(1, 998) }))
	assert.Equal(t, want, p.identities("tr"))
	assert.Equal(t, work{Writes: 1, Moves: 1}, p.cost(func() { m.Rows.Move(0, 999) }))
	assert.Equal(t, p.executed(), p.html())
}

func TestSmallEditsEvaluateNoOtherRow(t *testing.T) {
	m := newTable(1000)
	var priced []int
	p := mount(t, `{{#each rows}}<p>{{price .}}</p>{{/each}}`, m, withHelpers(names{"price": func(r *row) int {
		priced = append(priced, r.ID) // a missing item would panic, and so be reported
		return r.ID
	}}))
	assert.Len(t, priced, 1000)

	priced = nil
	assert.Zero(t, p.cost(func() { m.Rows.Splice(500, 0, m.make(1)...) }).Moves)
	assert.Equal(t, []int{1001}, priced)

	priced = nil
	assert.Equal(t, work{Writes: 1}, p.cost(func() { m.Rows.Splice(10, 1) }))
	assert.Empty(t, priced)

	compute.Batch(func() {
		m.Rows.Splice(0, 2, m.make(3)...)
		m.Rows.Splice(1, 1)
		m.Rows.Splice(900, 50, m.make(1)...)
		m.Rows.Swap(3, 700)
	})
	assert.ElementsMatch(t, []int{1002, 1004, 1005}, priced)
	var want strings.Builder
	for r := range m.Rows.Values() {
		fmt.Fprintf(&want, "<p>%d</p>", r.ID)
	}
	p.shows(want.String())
}

func TestIndexesFollowEdits(t *testing.T) {
	data := object(t, `{"xs": ["p", "q", "r"], "ys": [1, 2]}`)
	p := mount(t, `{{#each xs}}{{@index}}{{.}}({{#each ys}}{{%index}}{{/each}}){{/each}}`, data)
	p.shows("0p(01)1q(01)2r(01)")
	list(data, "xs").Splice(0, 0, "a", "b")
	p.shows("0a(01)1b(01)2p(01)3q(01)4r(01)")
	list(data, "xs").Splice(2, 1)
	p.shows("0a(01)1b(01)2q(01)3r(01)")
}

func TestPositionsStayLive(t *testing.T) {
	data := object(t, `{"xs": ["a", "b"]}`)
	p := mount(t, `{{#xs}}{{#if @first}}[{{/if}}{{.}}{{_i}}/{{_c}}{{#if @last}}]{{else}} {{/if}}{{/xs}}`, data)
	p.shows("[a1/2 b2/2]")
	list(data, "xs").Append("c")
	p.shows("[a1/3 b2/3 c3/3]")
	list(data, "xs").Swap(0, 2)
	p.shows("[c1/3 b2/3 a3/3]")
	list(data, "xs").Splice(0, 2)
	p.shows("[a1/1]")
}

func TestRowHandlersGetTheirOwnItem(t *testing.T) {
	m := newTable(7)
	p := mount(t, `{{#each rows}}<button on:click="drop(.)">{{id}}</button>{{/each}}`, m)
	for range 3 {
		p.click("button")
	}
	p.shows("<button>4</button><button>5</button><button>6</button><button>7</button>")
	m.Rows.Sort(func(a, b *row) int { return cmp.Compare(b.ID, a.ID) })
	for range 3 {
		p.click("button")
	}
	p.shows("<button>4</button>")
}

func TestRowsKeepTheirState(t *testing.T) {
	const source = `{{#each rows}}<p id="r{{id}}"><input type="checkbox"><input class="note"></p>{{/each}}`
	t.Run("a tick goes with its row", func(t *testing.T) {
		m := newTable(3)
		p := mount(t, source, m)
		p.click("#r1 [type=checkbox]")
		assert.Equal(t, 1, p.count(":checked"))
		m.Rows.Splice(0, 1)
		assert.Zero(t, p.count(":checked"))
	})
	t.Run("text and focus move with their row", func(t *testing.T) {
		m := newTable(4)
		p := mount(t, source, m)
		p.typeText("#r1 .note", "ac")
		p.press("#r1 .note", "ArrowLeft")
		m.Rows.Move(0, 3)
		assert.True(t, p.focused("p:last-of-type .note"))
		p.typeText("#r1 .note", "b")
		assert.Equal(t, "abc", p.value("p:last-of-type .note"))
	})
	t.Run("equal items are rows of their own", func(t *testing.T) {
		for gone := range 3 {
			xs := observe.NewList("x", "x", "y")
			p := mount(t, `{{#each xs}}<i>{{.}}</i>{{/each}}`, names{"xs": xs})
			before := p.identities("i")
			assert.Len(t, before, 3)
			xs.Splice(gone, 1)
			assert.Equal(t, slices.Delete(before, gone, gone+1), p.identities("i"), "without row %d", gone)
		}
	})
}

func TestKeyedRowsSurviveAFreshSlice(t *testing.T) {
	type user struct {
		ID   int
		Name string
	}
	users := observe.NewValue([]user{{1, "Ada"}, {2, "Bo"}, {3, "Cy"}})
	p := mount(t, `{{#each users key="id"}}<p>{{name}}</p>{{/each}}`, names{"users": users})
	before := p.identities("p")
	users.Set([]user{{3, "Cy"}, {1, "Adele"}})
	p.shows("<p>Cy</p><p>Adele</p>")
	assert.Equal(t, []int{before[2], before[0]}, p.identities("p"))
}

func TestRowsOrElseButNeverBoth(t *testing.T) {
	var xs observe.Value[*observe.List[string]]
	p := mount(t, `{{#each xs}}<li>{{.}}</li>{{else}}<li>none</li>{{/each}}`, names{"xs": &xs})
	p.shows("<li>none</li>")
	xs.Set(observe.NewList("a", "b"))
	p.shows("<li>a</li><li>b</li>")
	xs.Set(nil)
	p.shows("<li>none</li>")
	xs.Set(observe.NewList[string]())
	p.shows("<li>none</li>")
	xs.Get().Append("c")
	p.shows("<li>c</li>")
	xs.Get().Replace()
	p.shows("<li>none</li>")
}
