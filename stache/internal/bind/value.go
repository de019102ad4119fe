package bind

import (
	"strings"

	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache/internal/escape"
	"github.com/livestache/livestache/stache/internal/eval"
	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// showValue shows what is neither rows nor parts: text, markup or an element callback.
func (c *child) showValue(s eval.Site, value any) {
	if fn := eval.AsCallback(value); fn != nil {
		c.showCallback(s, fn)
		return
	}
	if text, isMarkup := s.TextBetweenElements(value); isMarkup && text != "" {
		c.showHTML(text)
	} else {
		c.showPlain(s, text)
	}
}

func (c *child) showPlain(s eval.Site, text string) {
	switch {
	case text == "":
		c.clear()
	case c.slot().Context.InTable() && strings.Trim(text, " \t\r\n\f") != "" && !c.fits(markup.Escapes):
		c.clear()
	case s.Node.Kind == syntax.Variable && c.in.parent != nil:
		c.removeRuns()
		c.setText(escape.Clean(text))
	default:
		c.showText(escape.Clean(text))
	}
}

// The keys of runs that are neither rows nor parts.
type (
	textKey struct{}
	htmlKey string
)

// A textRun is a text node, for a tag whose anchor is a comment.
type textRun struct {
	instance
	text live.Text
}

var textPlan = new(markup.Plan) // no markup makes an empty text node

func (c *child) showText(text string) {
	run, ok := c.shows(textKey{}).(*textRun)
	if !ok {
		run = new(textRun)
		run.Owner = run
		c.replace(&run.instance, textPlan, eval.Frames{}, textKey{})
	}
	run.text.Patch(c.in.view.doc, run.Start, text)
}

func (c *child) showHTML(html string) {
	switch {
	case c.shows(htmlKey(html)) != nil:
	case c.fitsRaw(html):
		c.replace(new(instance), c.planOf(html), c.in.frames, htmlKey(html))
	default:
		c.clear()
	}
}

func (c *child) planOf(html string) *markup.Plan {
	return markup.PlanRaw(html, c.slot().Context, c.slot().Piece.Node)
}

func (c *child) showCallback(s eval.Site, fn eval.Callback) {
	name, in := c.slot().Context.Placeholder(), new(instance)
	c.replace(in, c.planOf("<"+name+"></"+name+">"), eval.Frames{}, nil)
	in.hold(c.in.view.schedule(fn, s.Node, in.Start, &c.Watcher))
}
