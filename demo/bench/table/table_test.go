package table_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/demo/bench/table"
	"github.com/livestache/livestache/stache/stachetest"
)

// mountFull returns a table of 1,000 rows, and those rows.
func mountFull(t *testing.T) (*stachetest.View, []*stachetest.Element) {
	t.Helper()
	view := stachetest.Mount(t, table.View, new(table.Table))
	view.Find("#run").Click()
	rows := view.FindAll("tr")
	require.Len(t, rows, 1000)
	return view, rows
}

// writesOf clicks an element and returns the number of DOM writes that follow.
func writesOf(view *stachetest.View, element *stachetest.Element) int {
	before := view.Counts().Writes
	element.Click()
	return view.Counts().Writes - before
}

func TestMarkup(t *testing.T) {
	rows := new(table.Table)
	rows.Create(2)
	assert.Regexp(t, `^\w+ \w+ \w+$`, rows.Rows.At(0).Label.Get())
	rows.Rows.At(0).Label.Set("one")
	rows.Rows.At(1).Label.Set("two")
	rows.Select(rows.Rows.At(1))

	const rest = `</a></td><td class="col-md-1"><a><span class="remove">x</span></a></td><td class="col-md-6"></td></tr>` + "\n"
	assert.Equal(t, `<table class="table table-hover table-striped"><tbody>`+
		`<tr><td class="col-md-1">1</td><td class="col-md-4"><a>one`+rest+
		`<tr class="danger"><td class="col-md-1">2</td><td class="col-md-4"><a>two`+rest+
		`</tbody></table>`, stachetest.Mount(t, table.View, rows).Find("table").String())
}

func TestIDsAreNeverReused(t *testing.T) {
	view, _ := mountFull(t)
	view.Find("#run").Click()
	assert.Equal(t, "1001", view.Find("td").Text())

	view.Find("#add").Click()
	assert.Len(t, view.FindAll("tr"), 2000)
	assert.Equal(t, "3000", view.Find("tr:last-child td").Text())

	view.Find("#clear").Click()
	view.Find("#swaprows").Click()
	assert.Empty(t, view.FindAll("tr"))
	view.Find("#add").Click()
	assert.Equal(t, "3001", view.Find("td").Text())
	assert.Empty(t, view.Errors())
}

func TestUpdateWritesEveryTenthLabel(t *testing.T) {
	view, rows := mountFull(t)
	assert.Equal(t, 100, writesOf(view, view.Find("#update")))
	assert.Regexp(t, `\w !!!$`, rows[0].Find("a").Text())
	assert.Regexp(t, `\w !!!$`, rows[10].Find("a").Text())
	assert.NotContains(t, rows[1].Text(), "!")
}

func TestSelectMarksOneRow(t *testing.T) {
	view, rows := mountFull(t)
	rows[4].Find("a").Click()
	assert.Equal(t, 2, writesOf(view, rows[1].Find("a")))
	require.Len(t, view.FindAll(".danger"), 1)
	assert.Same(t, rows[1], view.Find(".danger"))
}

func TestSwapMovesTwoRows(t *testing.T) {
	view, rows := mountFull(t)
	assert.Equal(t, 2, writesOf(view, view.Find("#swaprows")))
	after := view.FindAll("tr")
	assert.Same(t, rows[998], after[1])
	assert.Same(t, rows[1], after[998])
}

func TestRemoveTakesOutOneRow(t *testing.T) {
	view, rows := mountFull(t)
	assert.Equal(t, 1, writesOf(view, rows[3].Find(".remove")))
	assert.Same(t, rows[4], view.FindAll("tr")[3])
}
