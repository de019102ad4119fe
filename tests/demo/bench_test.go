//go:build !js

package demo_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/tests/internal/browser"
)

func TestKeyedTable(t *testing.T) {
	tab := open(t, "/bench/", "table")
	_, _, page := get(t, "/bench/")
	assert.NotContains(t, page, "<table", "the table says that the page responds")
	const rows = `document.querySelector("tbody").rows`
	press := func(selector, until string) {
		t.Helper()
		browser.Click(t, tab, selector)
		browser.Wait(t, tab, until)
	}

	press("#run", rows+".length === 1000")
	assert.Regexp(t, `^<tr><td class="col-md-1">1</td><td class="col-md-4"><a>\w+ \w+ \w+</a></td>`+
		`<td class="col-md-1"><a><span class="remove">x</span></a></td><td class="col-md-6"></td></tr>$`,
		browser.Eval[string](t, tab, rows+"[0].outerHTML"))
	browser.Exec(t, tab, "const first = [..."+rows+"]")

	press("#update", rows+`[990].cells[1].textContent.endsWith(" !!!")`)
	assert.Equal(t, 100, browser.Eval[int](t, tab, `first.filter((row) => row.textContent.includes("!")).length`))
	press("#swaprows", rows+"[1] === first[998] && "+rows+"[998] === first[1]")
	press("tr:nth-child(3) .col-md-4 a", `first[2].className === "danger"`)
	press("tr:nth-child(4) .col-md-4 a", `first[3].className === "danger" && document.querySelectorAll(".danger").length === 1`)
	press("tr:nth-child(3) .remove", rows+"[2] === first[3] && "+rows+".length === 999")
	press("#add", rows+".length === 1999 && "+rows+"[0] === first[0]")
	press("#runlots", rows+".length === 10000")
	browser.WaitText(t, tab, "td", "2001")
	press("#clear", rows+".length === 0")
	assert.Equal(t, []string{`<table class="table table-hover table-striped"><tbody></tbody></table>`},
		browser.Eval[[]string](t, tab, `[...document.querySelectorAll("table")].map((table) => table.outerHTML.replace("<!---->", ""))`))
}
