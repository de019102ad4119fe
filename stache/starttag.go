package stache

import (
	"strings"

	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache/internal/escape"
	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// A tagWriter writes the items of one start tag.
type tagWriter struct {
	*writer
	tag         *markup.Tag
	kind, given live.Attribute // its type and value
	control     *markup.Item   // the binding that it shows, if any
	controlSite site
}

func (w *writer) startTag(tag *markup.Tag, fs frames) {
	w.r.refuseName(tag)
	w.out = append(w.out, tag.Head...)
	t := &w.tag
	t.writer, t.tag, t.control, t.kind.Present, t.given.Present = w, tag, nil, false, false
	t.items(tag.Items, fs)
	content, choices := "", []string(nil)
	if t.control != nil {
		content, choices = t.showModel()
	} else if tag.Content != nil {
		content, _ = w.r.content(tag, fs)
	}
	if strings.HasPrefix(tag.Tail, "/") && len(tag.Items) > 0 {
		t.separate(`"'`)
	}
	w.out = append(w.out, tag.Tail...)
	if choices != nil || tag.Name == "textarea" && !strings.HasSuffix(tag.Tail, "\n") {
		w.fixes = append(w.fixes, fix{len(w.out), choices, t.controlSite.node})
	}
	w.out = append(w.out, content...)
}

func (t *tagWriter) items(items []markup.Item, fs frames) {
	for i := range items {
		switch it := &items[i]; it.Kind {
		case markup.Attribute, markup.Baked, markup.Fixed:
			t.write(t.r.attribute(t.tag, it, fs), it.Space, it.Source)
		case markup.Group:
			t.out = append(t.out, it.Space...)
			fs.site(t.r, &it.Piece).walk(t)
		case markup.Blank:
			t.out = append(t.out, it.Space...)
		case markup.Control:
			if it.From {
				t.control, t.controlSite = it, directiveSite(t.r, it, fs)
			}
		case markup.Property, markup.Event:
		}
	}
}

func (t *tagWriter) body(body *syntax.Body, f frame) {
	plan := t.r.plan(body, t.tag.Context)
	t.require(plan.Fit == markup.Fits)
	t.items(plan.Items, frames{own: f})
}

func (t *tagWriter) value(s site, value any) {
	for _, a := range s.attributesIn(t.tag, value) {
		t.separate("")
		t.write(a, "", "")
	}
}

// write writes an attribute if it is present: as its source, if it has one.
func (t *tagWriter) write(a attribute, space, source string) {
	switch {
	case !a.Present:
		return
	case a.Name == "type" && !t.kind.Present:
		t.kind = a.Attribute
	case a.Name == "value" && !t.given.Present:
		t.given = a.Attribute
	}
	t.out = append(t.out, space...)
	t.separate(`/"'`)
	switch {
	case source != "":
		t.out = append(t.out, source...)
	case a.quote == 0:
		t.out = append(t.out, a.label...)
	default:
		t.out = append(append(append(append(t.out, a.label...), '=', a.quote), a.raw...), a.quote)
	}
}

func (t *tagWriter) endsIn(set string) bool { return strings.IndexByte(set, t.out[len(t.out)-1]) >= 0 }

// separate adds a space, unless the output ends in one or in any byte of also.
func (t *tagWriter) separate(also string) {
	if t.out[len(t.out)-1] != ' ' && !t.endsIn("\t\r\n\f") && !t.endsIn(also) {
		t.out = append(t.out, ' ')
	}
}

// showModel writes what [live.Form.Show] does, and returns the content of a textarea or the choices of a select.
func (t *tagWriter) showModel() (content string, choices []string) {
	c := control(t.tag, t.control, func(name string) (string, bool) {
		if name == "type" {
			return t.kind.Value, t.kind.Present
		}
		return t.given.Value, t.given.Present
	})
	t.r.at = t.controlSite.node
	switch model := t.controlSite.eval(t.control.Expr); {
	case c.Checks && c.Checked(model):
		t.out = append(t.out, " checked"...)
	case c.Checks:
	case c.Tag == "select":
		return "", c.Choices(model)
	case c.Tag == "textarea":
		return escape.HTML(c.Text(model)), nil
	case c.Type != "password" && c.Type != "file":
		t.out = append(escape.AppendHTML(append(t.out, ` value="`...), c.Text(model)), '"')
	}
	return "", nil
}

// directiveSite returns the site of an attribute such as on:click.
func directiveSite(r *renderer, it *markup.Item, fs frames) site {
	s := fs.site(r, &it.Piece)
	s.node = it.Node
	return s
}

// A fix is a place in the output that depends on what follows it.
type fix struct {
	at      int
	choices []string // of a select; without them, a line break here would be dropped by the parser
	node    *syntax.Node
}

// finish returns the output with its fixes made.
func (w *writer) finish() []byte {
	if len(w.fixes) == 0 {
		return w.out
	}
	all, from := string(w.out), w.fixes[0].at
	out := w.out[:from]
	for _, f := range w.fixes {
		if f.at < from {
			continue // in a select
		}
		out, from = append(out, all[from:f.at]...), f.at
		if f.choices != nil {
			options, length := markup.SelectOptions(all[from:], f.choices, f.node)
			out, from = append(out, options...), from+length
		} else if strings.HasPrefix(all[from:], "\n") || strings.HasPrefix(all[from:], "\r") {
			out = append(out, '\n')
		}
	}
	return append(out, all[from:]...)
}
