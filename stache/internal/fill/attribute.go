package fill

import (
	"cmp"
	"reflect"
	"strings"

	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/escape"
	"github.com/livestache/livestache/stache/internal/eval"
	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// An Attr is an item of a start tag with its data filled in.
type Attr struct {
	live.Attribute
	label string // the name as written
	raw   string // the value as written
	quote byte   // around raw, or 0 if there is no value
}

// Written returns an attribute that no template spelled, to be written in the usual way.
func Written(a live.Attribute, hasValue bool) Attr {
	written := Attr{Attribute: a, label: a.Name}
	written.set(a.Value)
	if hasValue {
		written.quote = '"'
	}
	return written
}

func (a *Attr) set(value string) { a.Value, a.raw = value, escape.HTML(value) }

// Append appends the attribute as markup.
func (a *Attr) Append(out []byte) []byte {
	out = append(out, a.label...)
	if a.quote == 0 {
		return out
	}
	out = append(out, '=', a.quote)
	out = append(out, a.raw...)
	return append(out, a.quote)
}

// Attribute evaluates an attribute of a start tag.
func Attribute(r *eval.Renderer, tag *markup.Tag, it *markup.Item, fs *eval.Frames) Attr {
	if it.Naming != nil {
		it = named(r, tag, *it, fs)
	}
	if it == nil {
		return Attr{}
	}
	a := Attr{Attribute: live.Attribute{Name: it.Name, Present: true}, label: it.Label, quote: it.Quote}
	if it.IsStatic() || it.Value == nil {
		a.Value = it.Decoded
		return a
	}
	a.quote = cmp.Or(a.quote, '"')
	a.fill(r, it, fs)
	// An empty src would make the browser fetch the page itself.
	if a.Value == "" && a.Name == "src" {
		a.Present = false
	}
	return a
}

// named returns an item with the name that its tags render, or nil if that is empty or refused.
func named(r *eval.Renderer, tag *markup.Tag, it markup.Item, fs *eval.Frames) *markup.Item {
	t := &text{r: r, decoded: true, quote: '"'}
	tag.Context.Name(&it, t.decode(t.pieces(it.Naming, fs)))
	suspect := t.tainted
	if suspect.Node == nil && strings.ContainsAny(it.Name, " \t\r\n\f/>=") {
		suspect = fs.Site(r, &it.Piece)
	}
	if it.Name == "" || suspect.Node != nil && !allowsAttribute(suspect, tag, it.Name) {
		return nil
	}
	return &it
}

// fill gives an attribute the value that its tags render.
func (a *Attr) fill(r *eval.Renderer, it *markup.Item, fs *eval.Frames) {
	pieces := it.Value
	if it.Boolean && len(pieces) == 1 && pieces[0].Node.Kind == syntax.Variable {
		value := fs.Site(r, &pieces[0]).Choose().Value
		a.Present = scope.Truthy(value)
		if reflect.ValueOf(value).Kind() == reflect.String {
			a.set(escape.Clean(eval.Text(value))) // as in hidden="until-found"
		}
		return
	}
	t := &text{r: r, context: it.Context, decoded: true, quote: a.quote}
	a.raw = t.pieces(pieces, fs)
	a.Value = t.decode(a.raw)
	a.Present = a.Value != "" || !it.Boolean
	if t.tainted.Node != nil && !t.vouched {
		a.judgeURL(t.tainted, it.Context)
	}
}

func (a *Attr) judgeURL(s eval.Site, c escape.Context) {
	if !c.Safe(a.Value) {
		s.Refuse("the URL %q in %s: use helpers.URL if it is trusted", a.Value, a.label)
		a.set(escape.RefusedURL)
	}
}

func allowsAttribute(s eval.Site, tag *markup.Tag, name string) bool {
	ok := escape.SafeAttribute(tag.Name, strings.ToLower(name))
	if !ok {
		s.Refuse("the attribute %q on <%s>, which came from data: use helpers.HTML if it is trusted", name, tag.Name)
	}
	return ok
}

// Attributes reads the value of a tag that stands in a start tag as attributes.
func Attributes(s eval.Site, tag *markup.Tag, value any) (attributes []Attr) {
	source, isTrusted := eval.TrustedMarkup(value)
	if !isTrusted && scope.Truthy(value) {
		type HTMLAttr string // as in html/template
		_, isTrusted = eval.Trusted[HTMLAttr](value)
		source = eval.Text(value)
	}
	s.Spend(len(source))
	items, _ := markup.ParseAttributes(escape.Clean(source), tag.Context, s.Node)
	for _, it := range items {
		if !isTrusted && !allowsAttribute(s, tag, it.Name) {
			return nil // the rest is no more to be believed
		}
		a := Written(live.Attribute{Name: it.Name, Value: it.Decoded, Present: true}, it.Source != it.Label)
		a.label = it.Label
		if !isTrusted {
			a.judgeURL(s, it.Context)
		}
		attributes = append(attributes, a)
	}
	return attributes
}

// RefuseName reports the element name that the planner has replaced, if it has.
func RefuseName(r *eval.Renderer, tag *markup.Tag) {
	if tag.Refused != nil {
		s := eval.Site{R: r, Node: tag.Refused}
		s.Refuse("an element that runs or loads code, or changes how markup is read, whose name came from data")
	}
}

// Control describes the control that a binding is on, given a way to read its other attributes.
func Control(tag *markup.Tag, binding *markup.Item, attribute func(name string) (string, bool)) live.Control {
	c := live.Control{Tag: tag.Name}
	if tag.Name == "input" {
		kind, _ := attribute("type")
		c.Type = strings.ToLower(kind)
	}
	c.Checks = binding.Name == "checked" || c.Type == "radio"
	if c.Checks {
		c.Value, c.HasValue = attribute("value")
	}
	return c
}

// Items returns the plan of a body that the tag at s renders inside a start tag.
func Items(s eval.Site, planner *markup.Planner, tag *markup.Tag, body *syntax.Body) *markup.Plan {
	plan := eval.Checked(planner.Plan(body, tag.Context))
	if plan.Fit != markup.Fits {
		s.Check(markup.ErrMisfit)
	}
	return plan
}
