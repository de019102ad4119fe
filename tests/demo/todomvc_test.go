//go:build !js

package demo_test

import (
	"context"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/livestache/livestache/tests/internal/browser"
)

// openTodos opens TodoMVC and types some todos into the field that has the focus.
func openTodos(t *testing.T, titles ...string) context.Context {
	t.Helper()
	tab := open(t, "/todomvc/", ".new-todo:focus")
	browser.Press(t, tab, strings.Join(titles, kb.Enter)+kb.Enter)
	return tab
}

// waitTitles waits until the labels are titles, with a comma between each two.
func waitTitles(t *testing.T, tab context.Context, titles string) {
	t.Helper()
	browser.Wait(t, tab, `[...document.querySelectorAll(".todo-list label")].map((label) => label.textContent).join() === `+browser.Quote(titles))
}

func TestTodosAreAddedCompletedAndRemoved(t *testing.T) {
	tab := openTodos(t, " milk ", "  ", "tea", "jam")
	waitTitles(t, tab, "milk,tea,jam")

	browser.Click(t, tab, "[for=toggle-all]")
	browser.WaitText(t, tab, ".todo-count", "0 items left")
	browser.Click(t, tab, ".toggle")
	browser.WaitText(t, tab, ".todo-count", "1 item left")
	browser.WaitFor(t, tab, ".toggle-all:not(:checked)")
	browser.Click(t, tab, ".clear-completed")
	waitTitles(t, tab, "milk")

	browser.Hover(t, tab, ".todo-list li")
	browser.Click(t, tab, ".destroy")
	browser.WaitFor(t, tab, ".todoapp:not(:has(.main, .footer))")
}

func TestTodosAreEditedWithTheMouse(t *testing.T) {
	tab := openTodos(t, "milk", "tea")
	edit := func(keys string) {
		t.Helper()
		browser.DoubleClick(t, tab, ".todo-list label")
		browser.WaitFor(t, tab, "li.editing .edit:focus")
		browser.Press(t, tab, keys)
	}

	edit("shake " + kb.Enter)
	waitTitles(t, tab, "milkshake,tea")
	edit("!!" + kb.Escape)
	browser.WaitFor(t, tab, ".todo-list:not(:has(.editing))")
	waitTitles(t, tab, "milkshake,tea")
	edit("s")
	browser.Click(t, tab, "h1")
	waitTitles(t, tab, "milkshakes,tea")
	edit(strings.Repeat(kb.Backspace, len("milkshakes")) + kb.Enter)
	waitTitles(t, tab, "tea")
}

func TestTodosByKeyboardAlone(t *testing.T) {
	tab := openTodos(t, "milk", "tea")

	browser.Press(t, tab, kb.Tab+kb.Tab+" ")
	browser.WaitText(t, tab, "li.completed label", "milk")
	browser.Press(t, tab, kb.Tab+kb.Enter+"shake"+kb.Enter)
	browser.WaitText(t, tab, "label:focus", "milkshake")
	browser.Press(t, tab, kb.Enter+"!!"+kb.Escape)
	browser.WaitText(t, tab, "label:focus", "milkshake")
	browser.Press(t, tab, kb.Tab+kb.Enter)
	waitTitles(t, tab, "tea")
}

func TestTodoFiltersAreRoutes(t *testing.T) {
	tab := openTodos(t, "milk", "tea")
	browser.Click(t, tab, ".toggle")

	browser.Click(t, tab, `[href="#/active"]`)
	waitTitles(t, tab, "tea")
	browser.Click(t, tab, `[href="#/completed"]`)
	waitTitles(t, tab, "milk")
	browser.Exec(t, tab, "history.back()")
	browser.WaitText(t, tab, ".filters .selected", "Active")

	browser.Do(t, tab, chromedp.Reload())
	browser.WaitText(t, tab, ".filters .selected", "Active")
	waitTitles(t, tab, "tea")
	browser.Click(t, tab, `[href="#/"]`)
	waitTitles(t, tab, "milk,tea")
}

func TestLeavingAnEditSavesItAndTheClickStillCounts(t *testing.T) {
	tab := openTodos(t, "milk", "tea")
	browser.DoubleClick(t, tab, ".todo-list label")
	browser.Press(t, tab, "shake")
	browser.DoubleClick(t, tab, "li:nth-child(2) label")
	browser.Press(t, tab, "pot")
	browser.Click(t, tab, ".toggle")

	waitTitles(t, tab, "milkshake,teapot")
	browser.WaitText(t, tab, "li.completed label", "milkshake")
}

func TestTodosFollowAnotherTab(t *testing.T) {
	tab := openTodos(t, "milk")
	other := browser.NewSibling(t, tab)
	browser.Navigate(t, other, demoURL(t)+"/todomvc/")
	waitTitles(t, other, "milk")

	browser.Type(t, other, ".new-todo", "tea"+kb.Enter)
	waitTitles(t, tab, "milk,tea")
}
