package live

import (
	"reflect"
	"slices"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/scope"
)

// A Form keeps a control and a model equal, and leaves alone what the user is typing.
type Form struct {
	Control
	Document Document
	Node     Node
	// Owner is what the model belongs to, if that is known. A form's reset restores the first model that was shown for
	// the present owner. It is comparable.
	Owner any

	state   formState
	shown   shown
	first   baseline
	typed   any      // the control's value at the last event, until it is overwritten
	offered []string // what the model was last given, until it changes by another hand or the control is overwritten
	keyed   bool     // a key is down in a date or time
}

// A formState says what is in the control, and so whether a change of the model may overwrite it.
type formState uint8

const (
	unrendered formState = iota // what its markup says
	following                   // the model
	taking                      // an entry, which the model is taking in now
	entered                     // an entry, which the model has been given
	unfinished                  // an entry that is no value yet, such as "3e" or a date without its month
	composing                   // text that an input method is still working on
)

// shown is what a control has been made to show.
type shown struct {
	ControlMarkup
	control Control
	model   any
	text    string
}

func (s shown) equal(other shown) bool {
	return s.control == other.control && s.text == other.text && s.Attribute == other.Attribute && slices.Equal(s.Choices, other.Choices)
}

// A baseline is what a reset restores.
type baseline struct {
	model, owner any
	known        bool
}

const badInput = "validity.badInput"

var (
	checkEvents  = triggers([]string{"checked"}, "input", "change", Unchecked, FormReset)
	textEvents   = triggers([]string{"value"}, "input", "change", "compositionend", FormReset)
	numberEvents = triggers([]string{"value", badInput}, "input", "change", "compositionend", "blur", FormReset)
	// A date fires change for each key, and nothing at all as its last part is emptied.
	timeEvents = triggers([]string{"value", badInput}, "input", "change", "keydown", "keyup", "blur", FormReset)
)

func triggers(reads []string, events ...string) []*Trigger {
	all := make([]*Trigger, len(events))
	for i, event := range events {
		all[i] = &Trigger{Event: event, Reads: reads}
	}
	return all
}

// Triggers returns the events that [Form.Take] needs to hear. They depend on the control, and the last is [FormReset].
func (f *Form) Triggers() []*Trigger {
	switch {
	case f.Checks:
		return slices.Clone(checkEvents)
	case f.Type == "number":
		return slices.Clone(numberEvents)
	case f.isTime():
		return slices.Clone(timeEvents)
	}
	return slices.Clone(textEvents)
}

// Show makes the control show model. The markup follows too, as a server would write it, except for a password.
func (f *Form) Show(model any) {
	f.remember(model)
	old, now := f.shown, shown{ControlMarkup: f.Markup(model), control: f.Control, model: model}
	if !f.Checks && f.Tag != "select" {
		now.text = f.Text(model)
	}
	if f.state != unrendered && now.equal(old) {
		return
	}
	f.shown = now
	if f.state != taking {
		f.offered = nil
	}
	f.writeMarkup(old)
	switch {
	case f.state == unrendered && (f.Checks || f.Tag == "textarea" || now.Attribute.Present):
		f.state = following // the markup has shown it
	case f.state != unrendered && old.control.Type != f.Type:
		// What a property means depends on the type, which another binding may have yet to write.
		compute.Defer(func() { f.overwrite(f.shown.model) })
	case f.Checks, f.Tag == "select", f.mayOverwrite(model):
		f.overwrite(model)
	}
}

// remember keeps the first model of each owner.
func (f *Form) remember(model any) {
	if f.first.known && (f.first.owner == f.Owner || f.state == taking) {
		f.first.owner = f.Owner
		return
	}
	if _, isRefilled := model.(observe.Sequence); isRefilled {
		model, _ = scope.Items(model) // cannot fail on a list
	}
	f.first = baseline{model, f.Owner, true}
}

func (f *Form) writeMarkup(old shown) {
	now := f.shown.Attribute
	if old.Attribute.Present && (!now.Present || now.Name != old.Attribute.Name) {
		f.Document.RemoveAttribute(f.Node, old.Attribute.Name)
	}
	switch {
	case f.Tag == "textarea":
		f.Document.SetText(f.Node, f.shown.Content)
	case now.Present && now != old.Attribute:
		f.Document.SetAttribute(f.Node, now.Name, now.Value)
	}
}

func (f *Form) mayOverwrite(model any) bool {
	switch f.state {
	case taking, composing:
		return false
	case entered:
		return !f.means(model)
	default:
		return true
	}
}

// means reports whether what the user entered is a way of writing model, as "3." is of 3 and "" is of 0.
func (f *Form) means(model any) bool {
	if f.typed == nil || model == nil {
		return f.typed == ""
	}
	v, err := scope.Convert(f.typed, reflect.TypeOf(model))
	return err == nil && f.Text(v.Interface()) == f.Text(model)
}

func (f *Form) overwrite(model any) {
	if f.state != taking {
		f.state, f.offered = following, nil
	}
	f.typed = nil
	switch {
	case f.Node == 0:
	case f.Checks:
		f.Document.SetProperty(f.Node, "checked", f.Checked(model))
	case f.Tag == "select" && scope.IsList(model):
		f.Document.SetProperty(f.Node, "value", f.Choices(model))
	case f.Type != "file":
		f.Document.SetProperty(f.Node, "value", f.Text(model))
	}
}

// Take passes what the user entered to target, whose present value get returns. Once the user has finished, the control
// shows what the model made of that: its old value, if the entry could not be converted. The error is the setter's,
// or says that the model cannot hold one of the choices that the control offers. Call it inside [compute.Batch].
//
// For [FormReset] it gives the target the first model instead. The zero Target stands for a model that is only shown.
func (f *Form) Take(e *Event, target scope.Target, get func() any) error {
	if e.Type == FormReset && f.first.known {
		return f.reset(target, get)
	}
	finished := f.finishes(e)
	if isBystander(e) && f.state != unfinished && (!finished || f.state != entered) {
		return nil
	}
	model, next := get(), entered
	entry, offers := f.read(model, target.Type)
	switch {
	case e.Composing:
		next = composing
	case !offers && !f.Checks:
		next = unfinished
	}
	f.state = taking
	compute.Defer(func() {
		f.state = next
		if finished && (f.Checks || f.Tag == "select" || next == unfinished || !f.means(get())) {
			f.overwrite(get())
		}
	})
	if !offers || !f.isNews(e, entry, model) {
		return nil
	}
	return target.Set(entry)
}

// isBystander reports whether e is one of those that matter only to an entry that is under way.
func isBystander(e *Event) bool { return e.Type == "keydown" || e.Type == "keyup" || e.Type == "blur" }

// finishes reports whether the user is done with an entry.
func (f *Form) finishes(e *Event) bool {
	switch e.Type {
	case "input", "compositionend", Unchecked, FormReset:
		return false
	case "keydown", "keyup":
		f.keyed = e.Type == "keydown"
		return e.Key == "Enter"
	case "change":
		return !f.keyed && (!f.isTime() || !f.isIncomplete())
	}
	f.keyed = false
	return true
}

// isIncomplete reports whether the control has no value only because the browser can make none of what it shows.
func (f *Form) isIncomplete() bool {
	return (f.Type == "number" || f.isTime()) && f.Document.Property(f.Node, badInput) == true
}

// read returns the model's next value, unless the control holds half a number, which is no fault of the program.
func (f *Form) read(model any, t reflect.Type) (entry any, ok bool) {
	if f.Checks {
		return f.entry(model, t)
	}
	f.typed = f.Document.Property(f.Node, "value")
	if f.typed == "" && f.isIncomplete() {
		return nil, false
	}
	entry, _ = f.entry(model, t)
	_, invalid := scope.Convert(entry, t)
	return entry, invalid == nil || f.Tag == "select"
}

// isNews lets a setter hear of an entry once, whatever it makes of it: one click fires both input and change.
func (f *Form) isNews(e *Event, entry, model any) bool {
	choices := f.Choices(entry)
	isOld := slices.Equal(choices, f.Choices(model)) || f.offered != nil && slices.Equal(choices, f.offered)
	f.offered = choices
	return !isOld || e.Type == "input" || e.Type == Unchecked
}

func (f *Form) reset(target scope.Target, get func() any) error {
	f.state = following
	compute.Defer(func() { f.overwrite(get()) })
	if target.Type == nil || slices.Equal(f.Choices(f.first.model), f.Choices(get())) {
		return nil
	}
	return target.Set(f.first.model)
}
