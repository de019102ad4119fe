package live

import "context"

// An Event is what a handler is told. A handler asks for it with a parameter of type *Event.
type Event struct {
	Type                   string
	Key                    string // of a keyboard event, such as "Enter" or "a"
	Alt, Ctrl, Meta, Shift bool
	Button                 int     // of a mouse event
	X, Y                   float64 // of a mouse event, in the viewport
	Composing              bool    // an input method has not finished
	Value                  string  // of the event's target, if that is a control
	Checked                bool    // likewise
	Detail                 any     // of a custom event

	NativeEvent
}

// Context returns the context that a handler gets if it takes one. On a server it is the session's; elsewhere it never
// ends.
func (e *Event) Context() context.Context {
	if native, ok := e.NativeEvent.(interface{ Context() context.Context }); ok {
		return native.Context()
	}
	return context.Background()
}

// A NativeEvent is the document's own event. It can be prevented or stopped only until the handler first blocks.
type NativeEvent interface {
	PreventDefault()
	StopPropagation()
	// Property reads any other property of the event, such as "deltaY" or "target.id", as [Document.Property] does.
	Property(name string) any
}

// A Handler is told of events.
type Handler interface {
	HandleEvent(e *Event)
}

// A Listener identifies one call of [Document.Listen].
type Listener uint32

// Unchecked is an event that documents fire on a radio button when the user checks another of its group, before that
// one's input event. It does not bubble.
const Unchecked = "unchecked"

// FormReset is an event that documents fire on each control of a form that has been reset. It does not bubble.
const FormReset = "formreset"
