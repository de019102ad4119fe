package todomvc

import (
	"slices"
	"strings"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
)

// A Todo is one thing to do.
type Todo struct {
	ID        int                   `json:"id"`
	Title     observe.Value[string] `json:"title"`
	Completed observe.Value[bool]   `json:"completed"`
}

// A List is the todos, and the title of the next one.
type List struct {
	Todos observe.List[*Todo]
	Draft observe.Value[string]
}

// Add makes a todo of the draft, unless that is blank.
func (l *List) Add() {
	compute.Batch(func() {
		if title := strings.TrimSpace(l.Draft.Get()); title != "" {
			todo := &Todo{ID: l.highestID() + 1}
			todo.Title.Set(title)
			l.Todos.Append(todo)
		}
		l.Draft.Set("")
	})
}

// Active returns the todos that are not completed.
func (l *List) Active() []*Todo { return slices.DeleteFunc(l.Todos.Slice(), completed) }

// Done returns the todos that are completed.
func (l *List) Done() []*Todo {
	return slices.DeleteFunc(l.Todos.Slice(), func(t *Todo) bool { return !completed(t) })
}

// AllDone reports whether nothing is left to do. With SetAllDone beside it, a checkbox can be bound to it.
func (l *List) AllDone() bool { return len(l.Active()) == 0 }

// SetAllDone completes or reopens every todo.
func (l *List) SetAllDone(done bool) {
	compute.Batch(func() {
		for todo := range l.Todos.Values() {
			todo.Completed.Set(done)
		}
	})
}

// ClearCompleted removes the todos that are completed.
func (l *List) ClearCompleted() { l.Todos.DeleteFunc(completed) }

func (l *List) highestID() (id int) {
	for todo := range l.Todos.Values() {
		id = max(id, todo.ID)
	}
	return id
}

func completed(t *Todo) bool { return t.Completed.Get() }
