package live_test

import (
	"fmt"

	"github.com/livestache/livestache/live"
)

// A recorder is a document of one element, which notes each write. It has only the methods that patches use.
type recorder struct {
	live.Document
	properties map[string]any
	listeners  map[live.Listener]live.Handler
	last       live.Listener
	log        []string
}

func newRecorder() *recorder {
	return &recorder{properties: map[string]any{}, listeners: map[live.Listener]live.Handler{}}
}

// writes returns what has been written since the last call.
func (r *recorder) writes() (log []string) {
	log, r.log = r.log, nil
	return log
}

func (r *recorder) note(format string, args ...any) {
	r.log = append(r.log, fmt.Sprintf(format, args...))
}

func (r *recorder) SetText(_ live.Node, text string)             { r.note("text %s", text) }
func (r *recorder) SetAttribute(_ live.Node, name, value string) { r.note("%s=%s", name, value) }
func (r *recorder) RemoveAttribute(_ live.Node, name string)     { r.note("remove %s", name) }
func (r *recorder) Property(_ live.Node, name string) any        { return r.properties[name] }

func (r *recorder) ReplaceClasses(_ live.Node, old, now string, keepEmpty bool) {
	r.note("classes [%s] to [%s] %t", old, now, keepEmpty)
}

func (r *recorder) SetProperty(_ live.Node, name string, value any) {
	r.properties[name] = value
	r.note(".%s=%v", name, value)
}

func (r *recorder) Dispatch(_ live.Node, event string, detail any) {
	r.note("fire %s %v", event, detail)
}

func (r *recorder) Call(_ live.Node, method string, args ...any) (any, error) {
	if method == "getAttribute" {
		return r.properties[args[0].(string)], nil
	}
	r.note("call %s %v", method, args)
	return nil, nil
}

func (r *recorder) Listen(_ live.Node, t *live.Trigger, h live.Handler) live.Listener {
	r.last++
	r.listeners[r.last] = h
	r.note("listen %s %q", t.Event, t.Keys)
	return r.last
}

func (r *recorder) Unlisten(l live.Listener) {
	delete(r.listeners, l)
	r.note("unlisten %d", l)
}
