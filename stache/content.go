package stache

import (
	"reflect"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// content is the engine's own [helpers.Content], which a view shows live.
type content struct {
	part
	node *syntax.Node
	from *invocation // the helper that asked for it, if any
}

func (c *content) String() string {
	return c.render(func(s site) string { return s.flatten(c.part, ModeText) })
}

func (c *content) HTML() helpers.HTML {
	return helpers.HTML(c.render(func(s site) string {
		if c.frame.env.template.mode == ModeText {
			return string(helpers.Escape(s.markup(c.part)))
		}
		return s.markup(c.part)
	}))
}

// render fails the helper's tag on an error. With no helper running, it reports the error and returns nothing.
func (c *content) render(render func(site) string) string {
	if c.from != nil && !c.from.returned {
		return render(c.from.site)
	}
	r := &renderer{limits: &c.frame.env.template.limits, at: c.node}
	defer func() {
		if p := recover(); p != nil {
			compute.Report(recovered(p, r.at.Pos))
		}
		r.reportRefusals(compute.Report)
	}()
	return render(site{r, c.node, c.frame})
}

func (r *renderer) reportRefusals(report func(error)) {
	refusals := r.refusals
	r.refusals = nil
	for _, err := range refusals {
		report(err)
	}
}

// trusted returns the text of a value that has the trusted type T, or its namesake from html/template. That package is
// known by name, because importing it would double a browser's download.
func trusted[T ~string](value any) (text string, ok bool) {
	switch v := value.(type) {
	case nil, string, int, float64, bool:
		return "", false
	case T:
		return string(v), true
	}
	if t := reflect.TypeOf(value); t.Kind() == reflect.String && t.PkgPath() == "html/template" && t.Name() == reflect.TypeFor[T]().Name() {
		return reflect.ValueOf(value).String(), true
	}
	return "", false
}

// trustedMarkup returns the text of a value whose type says that it is markup.
func trustedMarkup(value any) (string, bool) {
	if text, ok := value.(rendered); ok {
		return string(text), true
	}
	return trusted[helpers.HTML](value)
}

// textBetweenElements returns what a tag prints for a value there, and whether that is markup.
func (s site) textBetweenElements(value any) (text string, isMarkup bool) {
	if plain, ok := value.(string); ok {
		text = plain
	} else if text, isMarkup = trustedMarkup(value); !isMarkup {
		text = textOf(value)
	}
	s.spend(len(text) / bytesPerStep)
	return text, isMarkup || s.node.Raw
}

// textOf is what a value prints where an element callback has no element.
func textOf(value any) string {
	if asCallback(value) != nil {
		return ""
	}
	return scope.Text(value)
}
