package todomvc

import (
	"strings"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
)

// An Editor changes the title of one todo at a time. It works on a copy, so that the change can be cancelled.
type Editor struct {
	Todo  observe.Value[*Todo] // nil unless one is being edited
	Title observe.Value[string]

	list  *List
	label observe.Value[live.Element] // where the keyboard goes back to
}

// Open starts to edit todo. The template need not pass label: an element parameter gets the handler's own.
func (e *Editor) Open(todo *Todo, label live.Element) {
	compute.Batch(func() {
		e.Todo.Set(todo)
		e.Title.Set(todo.Title.Get())
		e.label.Set(label)
	})
}

// Save ends the editing of todo with the new title, or removes it if that is blank.
func (e *Editor) Save(todo *Todo) {
	compute.Batch(func() {
		if e.Todo.Get() != todo {
			return // the field also loses the focus when it goes away after Enter or Escape
		}
		e.Todo.Set(nil)
		if title := strings.TrimSpace(e.Title.Get()); title != "" {
			todo.Title.Set(title)
		} else {
			e.list.Todos.Remove(todo)
		}
	})
}

// Commit is Save, for the keyboard.
func (e *Editor) Commit(todo *Todo) {
	e.Save(todo)
	e.label.Get().Focus()
}

// Cancel ends the editing and keeps the old title.
func (e *Editor) Cancel() {
	e.Todo.Set(nil)
	e.label.Get().Focus()
}
