package stache

import (
	"cmp"
	"reflect"
	"strings"

	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/escape"
	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// An attribute is an item of a start tag with its data filled in.
type attribute struct {
	live.Attribute
	label string // the name as written
	raw   string // the value as written
	quote byte   // around raw, or 0 if there is no value
}

func (a *attribute) set(value string) { a.Value, a.raw = value, escape.HTML(value) }

// attribute evaluates an attribute of a start tag.
func (r *renderer) attribute(tag *markup.Tag, it *markup.Item, fs frames) attribute {
	if it.Naming != nil {
		t := &text{r: r, decoded: true, quote: '"'}
		named := *it
		if tag.Context.Name(&named, t.decode(t.pieces(it.Naming, fs))); named.Name == "" {
			return attribute{}
		}
		s := t.tainted
		if s.node == nil && strings.ContainsAny(named.Name, " \t\r\n\f/>=") {
			s = fs.site(r, &it.Piece)
		}
		if s.node != nil && !s.allowsAttribute(tag, named.Name) {
			return attribute{}
		}
		it = &named
	}
	a := attribute{Attribute: live.Attribute{Name: it.Name, Present: true}, label: it.Label, quote: it.Quote}
	if it.IsStatic() || it.Value == nil {
		a.Value = it.Decoded
		return a
	}
	a.quote = cmp.Or(a.quote, '"')
	r.fill(&a, it, fs)
	// An empty src would make the browser fetch the page itself.
	if a.Value == "" && a.Name == "src" {
		a.Present = false
	}
	return a
}

// fill gives an attribute the value that its tags render.
func (r *renderer) fill(a *attribute, it *markup.Item, fs frames) {
	t := &text{r: r, context: it.Context, decoded: true, quote: a.quote}
	pieces := it.Value
	if it.Boolean && len(pieces) == 1 && pieces[0].Node.Kind == syntax.Variable {
		s := fs.site(r, &pieces[0])
		value := s.choose().value
		if a.Present = scope.Truthy(value); reflect.ValueOf(value).Kind() == reflect.String {
			a.set(escape.Clean(textOf(value))) // as in hidden="until-found"
		}
		return
	}
	a.raw = t.pieces(pieces, fs)
	a.Value = t.decode(a.raw)
	a.Present = a.Value != "" || !it.Boolean
	if t.tainted.node != nil && !t.vouched {
		t.tainted.judgeURL(a, it.Context)
	}
}

func (s site) judgeURL(a *attribute, c escape.Context) {
	if !c.Safe(a.Value) {
		s.refuse("the URL %q in %s: use helpers.URL if it is trusted", a.Value, a.label)
		a.set(escape.RefusedURL)
	}
}

func (s site) allowsAttribute(tag *markup.Tag, name string) bool {
	ok := escape.SafeAttribute(tag.Name, strings.ToLower(name))
	if !ok {
		s.refuse("the attribute %q on <%s>, which came from data: use helpers.HTML if it is trusted", name, tag.Name)
	}
	return ok
}

// attributesIn reads the value of a tag that stands in a start tag as attributes.
func (s site) attributesIn(tag *markup.Tag, value any) (attributes []attribute) {
	source, isTrusted := trustedMarkup(value)
	if !isTrusted && scope.Truthy(value) {
		source, isTrusted = trustedAttributes(value)
	}
	s.spend(len(source))
	items, _ := markup.ParseAttributes(escape.Clean(source), tag.Context, s.node)
	for _, it := range items {
		if !isTrusted && !s.allowsAttribute(tag, it.Name) {
			return nil // the rest is no more to be believed
		}
		a := attribute{Attribute: live.Attribute{Name: it.Name, Present: true}, label: it.Label}
		if a.set(it.Decoded); it.Source != it.Label {
			a.quote = '"'
		}
		if !isTrusted {
			s.judgeURL(&a, it.Context)
		}
		attributes = append(attributes, a)
	}
	return attributes
}

func trustedAttributes(value any) (string, bool) {
	type HTMLAttr string // as in html/template
	_, ok := trusted[HTMLAttr](value)
	return textOf(value), ok
}

// refuseName reports the element name that the planner has replaced.
func (r *renderer) refuseName(tag *markup.Tag) {
	if tag.Refused != nil {
		site{r: r, node: tag.Refused}.refuse("an element that runs or loads code, or changes how markup is read, whose name came from data")
	}
}
