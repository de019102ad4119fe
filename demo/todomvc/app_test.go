package todomvc_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/demo/todomvc"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache/stachetest"
	"github.com/livestache/livestache/wasm/storage"
)

// open shows an app on store, and types the titles of some todos into it.
func open(t *testing.T, store storage.Store, titles ...string) (*todomvc.App, *stachetest.View) {
	t.Helper()
	app := todomvc.New(store)
	app.OnConnect(t.Context(), live.Element{})
	t.Cleanup(app.OnDisconnect)
	view := stachetest.Mount(t, todomvc.View, app)
	for _, title := range titles {
		view.Find(".new-todo:focus").Type(title + "\n")
	}
	t.Cleanup(func() { assert.Empty(t, view.Errors()) })
	return app, view
}

func shown(view *stachetest.View) (titles []string) {
	for _, label := range view.FindAll(".todo-list label") {
		titles = append(titles, label.Text())
	}
	return titles
}

func TestAdding(t *testing.T) {
	_, view := open(t, new(storage.Memory), "   ")
	assert.Empty(t, view.FindAll(".main, .footer"))

	view.Find(".new-todo").Type("  milk \n")
	assert.Equal(t, "1 item left", view.Find(".todo-count").Text())
	view.Find(".new-todo").Type("<b>tea</b>\n")
	assert.Equal(t, "2 items left", view.Find(".todo-count").Text())
	assert.Equal(t, []string{"milk", "<b>tea</b>"}, shown(view))
	assert.Empty(t, view.Find(".new-todo").Value())
}

func TestCompleting(t *testing.T) {
	_, view := open(t, new(storage.Memory), "milk", "tea")
	all, toggles := view.Find(".toggle-all"), view.FindAll(".toggle")
	assert.Empty(t, view.FindAll(".clear-completed"))

	all.Click()
	assert.Len(t, view.FindAll("li.completed"), 2)
	assert.Equal(t, "0 items left", view.Find(".todo-count").Text())
	toggles[0].Click()
	assert.False(t, all.Checked())
	toggles[0].Click()
	assert.True(t, all.Checked())
	all.Click()
	assert.Empty(t, view.FindAll("li.completed"))

	toggles[0].Click()
	view.Find(".clear-completed").Click()
	assert.Equal(t, []string{"tea"}, shown(view))
	view.Find(".destroy").Click()
	assert.Empty(t, view.FindAll(".main, .footer"))
}

func TestEditing(t *testing.T) {
	enter := func(field *stachetest.Element) { field.Press("Enter") }
	escape := func(field *stachetest.Element) { field.Press("Escape") }
	for name, edit := range map[string]struct {
		text   string
		finish func(*stachetest.Element)
		want   []string
	}{
		"Enter saves":           {" oat milk ", enter, []string{"oat milk", "tea"}},
		"leaving saves":         {"oat milk", (*stachetest.Element).Blur, []string{"oat milk", "tea"}},
		"Escape cancels":        {"oat milk", escape, []string{"milk", "tea"}},
		"a blank title removes": {" ", enter, []string{"tea"}},
	} {
		t.Run(name, func(t *testing.T) {
			_, view := open(t, new(storage.Memory), "milk", "tea")
			view.Find(".todo-list label").DoubleClick()
			field := view.Find("li.editing .edit:focus")
			assert.Equal(t, "milk", field.Value())

			field.Fill(edit.text)
			edit.finish(field)
			assert.Equal(t, edit.want, shown(view))
			assert.Empty(t, view.FindAll(".editing, .edit"))
		})
	}
}

func TestFilters(t *testing.T) {
	app, view := open(t, new(storage.Memory), "milk", "tea")
	view.Find(".toggle").Click()

	require.NoError(t, app.Router.Navigate("#/completed"))
	assert.Equal(t, []string{"milk"}, shown(view))
	require.NoError(t, app.Router.Navigate("#/active"))
	assert.Equal(t, []string{"tea"}, shown(view))
	assert.Equal(t, "Active", view.Find(".filters .selected").Text())

	view.Find(".toggle").Click()
	assert.Empty(t, shown(view))

	require.NoError(t, app.Router.Navigate("#/unknown"))
	assert.Equal(t, "All", view.Find(".filters .selected").Text())
	assert.Equal(t, []string{"milk", "tea"}, shown(view))
}

func TestTodosAreKept(t *testing.T) {
	store := new(storage.Memory)
	_, view := open(t, store, "milk")
	view.Find(".toggle").Click()

	_, reloaded := open(t, store, "tea")
	assert.Equal(t, []string{"milk", "tea"}, shown(reloaded))
	text, _, err := store.Get("todos-livestache")
	require.NoError(t, err)
	assert.JSONEq(t, `{"format": 1, "version": 1, "value": [
		{"id": 1, "title": "milk", "completed": true},
		{"id": 2, "title": "tea", "completed": false}]}`, text)
}

func TestDamagedTodosAreKeptUntilTheUserSaysOtherwise(t *testing.T) {
	store := new(storage.Memory)
	require.NoError(t, store.Set("todos-livestache", "{damaged"))
	_, view := open(t, store, "milk")
	text, _, _ := store.Get("todos-livestache")
	assert.Equal(t, "{damaged", text)

	view.Find("[role=alert] button").Click()
	assert.Empty(t, view.FindAll("[role=alert]"))
	text, _, _ = store.Get("todos-livestache")
	assert.Contains(t, text, "milk")
}

func TestAnotherTabLeavesTheEditorOpen(t *testing.T) {
	store := new(storage.Memory)
	_, here := open(t, store, "milk", "tea")
	_, there := open(t, store)
	here.FindAll(".todo-list label")[0].Type("\n")
	here.Find(".edit").Fill("milk and honey")

	there.FindAll(".toggle")[0].Click()

	assert.Equal(t, "milk and honey", here.Find(".completed .edit:focus").Value())
}
