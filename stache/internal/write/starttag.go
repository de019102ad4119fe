package write

import (
	"strings"

	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache/internal/escape"
	"github.com/livestache/livestache/stache/internal/eval"
	"github.com/livestache/livestache/stache/internal/fill"
	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// A tagWriter writes the items of one start tag. It is the sink of the tags that stand for items.
type tagWriter struct {
	*writer
	tag         *markup.Tag
	kind, given live.Attribute // its type and value
	control     *markup.Item   // the binding that it shows, if any
	controlSite eval.Site
}

func (w *writer) startTag(tag *markup.Tag, fs *eval.Frames) {
	fill.RefuseName(w.r, tag)
	w.out = append(w.out, tag.Head...)
	w.tag = tagWriter{writer: w, tag: tag}
	t := &w.tag
	t.items(tag.Items, fs)
	content, choices := "", []string(nil)
	if t.control != nil {
		content, choices = t.showModel()
	} else if tag.Content != nil {
		content = fill.Content(w.r, tag, fs)
	}
	if strings.HasPrefix(tag.Tail, "/") && len(tag.Items) > 0 {
		t.separate(`"'`)
	}
	w.out = append(w.out, tag.Tail...)
	if choices != nil || tag.Name == "textarea" && !strings.HasSuffix(tag.Tail, "\n") {
		w.fixes = append(w.fixes, fix{len(w.out), choices, t.controlSite.Node})
	}
	w.out = append(w.out, content...)
}

func (t *tagWriter) items(items []markup.Item, fs *eval.Frames) {
	for i := range items {
		switch it := &items[i]; it.Kind {
		case markup.Baked, markup.Fixed, markup.Attribute:
			t.write(fill.Attribute(t.r, t.tag, it, fs), it.Space, it.Source)
		case markup.Group:
			t.out = append(t.out, it.Space...)
			fs.Site(t.r, &it.Piece).Walk(t)
		case markup.Blank:
			t.out = append(t.out, it.Space...)
		case markup.Control:
			if it.From {
				t.control, t.controlSite = it, fs.Directive(t.r, it)
			}
		case markup.Property, markup.Event:
		}
	}
}

func (t *tagWriter) Body(body *syntax.Body, f eval.Frame) {
	t.items(fill.Items(eval.Site{R: t.r, Node: t.r.At}, &t.static, t.tag, body).Items, &eval.Frames{Own: f})
}

func (t *tagWriter) Value(s eval.Site, value any) {
	for _, a := range fill.Attributes(s, t.tag, value) {
		t.separate("")
		t.write(a, "", "")
	}
}

// write writes an attribute if it is present: as its source, if it has one.
func (t *tagWriter) write(a fill.Attr, space, source string) {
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
	if source != "" {
		t.out = append(t.out, source...)
	} else {
		t.out = a.Append(t.out)
	}
}

func (t *tagWriter) endsIn(set string) bool { return strings.IndexByte(set, t.out[len(t.out)-1]) >= 0 }

// separate adds a space, unless the output ends in one or in any byte of also.
func (t *tagWriter) separate(also string) {
	if t.out[len(t.out)-1] != ' ' && !t.endsIn("\t\r\n\f") && !t.endsIn(also) {
		t.out = append(t.out, ' ')
	}
}

// showModel writes the attribute with which a control shows its model, and returns its content or its choices.
func (t *tagWriter) showModel() (content string, choices []string) {
	control := fill.Control(t.tag, t.control, func(name string) (string, bool) {
		if name == "type" {
			return t.kind.Value, t.kind.Present
		}
		return t.given.Value, t.given.Present
	})
	t.r.At = t.controlSite.Node
	shown := control.Markup(t.controlSite.Eval(t.control.Expr))
	if shown.Attribute.Present {
		a := fill.Written(shown.Attribute, !control.Checks)
		t.out = a.Append(append(t.out, ' '))
	}
	return escape.HTML(shown.Content), shown.Choices
}
