package eval

import (
	"reflect"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/link"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// A Printer renders a part to a string, which lambdas and helpers can ask for in the middle of an evaluation.
type Printer interface {
	// Text renders a part without reading it as HTML.
	Text(Site, Part, link.Mode) string
	// Markup renders a part as a whole output, in its template's mode.
	Markup(Site, Part) string
}

// A Template is a unit that can be evaluated. Package stache defines its own Template as this type, so that one in the
// data is known here although it exports nothing for the purpose.
type Template struct{ env env }

// NewTemplate returns the template of a unit.
func NewTemplate(unit *link.Unit, p Printer) *Template { return &Template{env{unit: unit, printer: p}} }

func isTemplateType(t reflect.Type) bool {
	return t != nil && t.Kind() == reflect.Pointer && t.ConvertibleTo(reflect.TypeFor[*Template]())
}

// asTemplate returns the template that value is, or nil.
func asTemplate(value any) *Template {
	if !isTemplateType(reflect.TypeOf(value)) {
		return nil
	}
	return (*Template)(reflect.ValueOf(value).UnsafePointer())
}

// Unit returns what the template was made from.
func (t *Template) Unit() *link.Unit { return t.env.unit }

// Renderer returns the state for a new render.
func (t *Template) Renderer() Renderer { return Renderer{Limits: &t.Unit().Limits, At: t.Unit().Start} }

// Start returns where a render of data begins, and what it renders.
func (t *Template) Start(r *Renderer, data any) (Site, Part) {
	f := Frame{scope: scope.New(data), env: &t.env}
	return Site{r, t.Unit().Start, f}, plainPart(t.Unit().Body, f)
}

// AsTag returns a tag that stands in markup and shows the template with data, whatever its mode.
func (t *Template) AsTag(data any) (*syntax.Node, Frame) {
	tag := Site{Node: t.Unit().Start}.constant(t.Content(data))
	tag.Raw = t.Unit().Mode != link.ModeText
	return tag, Frame{env: &env{unit: new(link.Unit), printer: t.env.printer}}
}

// Content returns the template with its own data.
func (t *Template) Content(data any) helpers.Content {
	return &content{part: Part{Outline{t.Unit().Body, Frame{env: &t.env}, rootLevel}, data}, node: t.Unit().Start}
}

// content is the engine's own [helpers.Content], which a view shows live.
type content struct {
	part Part
	node *syntax.Node
	from *invocation // the helper that asked for it, if any
}

func (c *content) String() string {
	return c.render(func(s Site) string { return s.env.printer.Text(s, c.part, link.ModeText) })
}

func (c *content) HTML() helpers.HTML {
	text := c.render(func(s Site) string { return s.env.printer.Markup(s, c.part) })
	if c.part.frame.Mode() == link.ModeText {
		return helpers.Escape(text)
	}
	return helpers.HTML(text)
}

// render fails the helper's tag on an error. With no helper running, it reports the error and returns nothing.
func (c *content) render(render func(Site) string) string {
	if c.from != nil && !c.from.returned {
		return render(c.from.site)
	}
	r := &Renderer{Limits: &c.part.frame.env.unit.Limits, At: c.node}
	defer func() {
		if p := recover(); p != nil {
			compute.Report(Recovered(p, r.At.Pos))
		}
		r.ReportRefusals(nil)
	}()
	return render(Site{r, c.node, c.part.frame})
}
