// Package signup is a form with every kind of control, checked as it is filled in.
package signup

import (
	_ "embed"
	"fmt"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
)

//go:embed form.stache
var source string

// View shows a [Form].
var View = stache.MustCompile(source, stache.WithName("form.stache"))

func init() {
	helpers.RegisterSimple("goValue", func(value any) string { return fmt.Sprintf("%#v", value) })
}

// A Form is a [Registration] that is being filled in.
type Form struct {
	Entry Registration
	// Problems says what is wrong with Entry, by field.
	Problems *compute.Compute[map[string]string]
	// Submitted is whether the user has tried to submit, and Accepted whether that worked.
	Submitted, Accepted observe.Value[bool]

	visited observe.Map
}

// NewForm returns a form with the default answers.
func NewForm() *Form {
	f := new(Form)
	f.Entry.Colour.Set("#0b7285")
	f.Entry.Ticket.Set("day")
	f.Problems = compute.New(f.Entry.problems)
	return f
}

// Visit notes that the user has been in a field.
func (f *Form) Visit(field string) { f.visited.Set(field, true) }

// Problem says what is wrong with a field, but not before the user has had a chance to fill it in.
func (f *Form) Problem(field string) string {
	if _, visited := f.visited.Lookup(field); !visited && !f.Submitted.Get() {
		return ""
	}
	return f.Problems.Get()[field]
}

// Invalid reports whether a field shows a problem.
func (f *Form) Invalid(field string) bool { return f.Problem(field) != "" }

// Unfinished returns the number of fields with a problem, shown or not.
func (f *Form) Unfinished() int { return len(f.Problems.Get()) }

// Submit accepts the entry, or shows all that is wrong with it.
func (f *Form) Submit() {
	compute.Batch(func() {
		f.Submitted.Set(true)
		f.Accepted.Set(f.Unfinished() == 0)
	})
}
