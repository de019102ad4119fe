package markup

import (
	"strings"

	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache/internal/escape"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// https://html.spec.whatwg.org/multipage/indices.html#attributes-3
const booleans names = " allowfullscreen async autofocus autoplay checked controls default defer disabled formnovalidate hidden" +
	" inert ismap itemscope loop multiple muted nomodule novalidate open playsinline readonly required reversed selected "

// https://html.spec.whatwg.org/multipage/parsing.html#adjust-svg-attributes
const mixedCase = " attributeName attributeType baseFrequency baseProfile calcMode clipPathUnits definitionURL diffuseConstant" +
	" edgeMode filterUnits glyphRef gradientTransform gradientUnits kernelMatrix kernelUnitLength keyPoints keySplines keyTimes" +
	" lengthAdjust limitingConeAngle markerHeight markerUnits markerWidth maskContentUnits maskUnits numOctaves pathLength" +
	" patternContentUnits patternTransform patternUnits pointsAtX pointsAtY pointsAtZ preserveAlpha preserveAspectRatio" +
	" primitiveUnits refX refY repeatCount repeatDur requiredExtensions requiredFeatures specularConstant specularExponent" +
	" spreadMethod startOffset stdDeviation stitchTiles surfaceScale systemLanguage tableValues targetX targetY textLength" +
	" viewBox viewTarget xChannelSelector yChannelSelector zoomAndPan "

var loweredMixedCase = strings.ToLower(mixedCase)

// maxDirectiveNesting bounds the expression in a directive.
const maxDirectiveNesting = 100

// Name gives an attribute its name in the start tag that c stands for, and all that follows from the name.
func (c Context) Name(it *Item, label string) {
	it.Label, it.Name = label, lower(label)
	it.Context = escape.Attribute(c.element, it.Name)
	it.Boolean = c.foreign == inHTML && booleans.has(it.Name)
	if c.foreign == inHTML {
		return
	}
	if i := strings.Index(loweredMixedCase, " "+it.Name+" "); i >= 0 {
		it.Name = mixedCase[i+1 : i+1+len(it.Name)]
	}
}

// isDirect reports whether an attribute's value can be written as its tags render, since nothing depends on the whole.
func isDirect(it *Item) bool {
	switch {
	case it.Kind != Attribute || it.Naming != nil:
		return false
	case it.Context == escape.Plain:
		return !it.Boolean
	case it.Context != escape.URL && it.Context != escape.ImageURL || !it.Value[0].Literal:
		return false
	}
	// Once a URL has reached its path, query or fragment, no data can change its scheme.
	start, _, _ := strings.Cut(it.Value[0].Text, "&")
	return strings.ContainsAny(start, "/?#") && escape.SafeURL(start, false)
}

// directive turns an attribute such as on:click or value:bind into what it asks for, and reports whether it did.
func (s *scanner) directive(it *Item, c Context) bool {
	event, isEvent := strings.CutPrefix(it.Label, "on:")
	colon := strings.LastIndexByte(it.Label, ':')
	direction := it.Label[colon+1:]
	it.From, it.To = direction == "from" || direction == "bind", direction == "to" || direction == "bind"
	if s.plain || !isEvent && (colon <= 0 || !it.From && !it.To) {
		return false
	}
	hasTags := !it.IsStatic()
	it.Kind, it.Expr = Blank, new(syntax.Expr)
	if hasTags || strings.Trim(it.Decoded, spaces) == "" {
		s.fail(it.Pos.Errorf(`%s needs an expression without braces, as in %s="name"`, it.Label, it.Label))
		return true
	}
	var errors []syntax.Error
	if it.Expr, errors = syntax.ParseExpr(it.Decoded, it.Value[0].pos(), maxDirectiveNesting); errors != nil {
		s.fail(errors...)
		return true
	}
	it.Node = &syntax.Node{Kind: syntax.Variable, Pos: it.Pos, Text: it.Source, Expr: it.Expr}
	if isEvent {
		s.event(it, event)
	} else {
		s.property(it, c, it.Label[:colon])
	}
	return true
}

func (s *scanner) event(it *Item, event string) {
	trigger, err := live.ParseTrigger(event)
	if err != nil {
		s.fail(syntax.Error{Pos: it.Pos, Err: err})
	} else if it.Expr.Path == nil {
		s.fail(it.Pos.Errorf("%s needs a function to call, not %s", it.Label, it.Decoded))
	}
	it.Kind, it.Trigger = Event, trigger
}

func (s *scanner) property(it *Item, c Context, name string) {
	isControl := name == "value" && names(" input textarea select ").has(c.element) || name == "checked" && c.element == "input"
	switch {
	case it.To && it.Expr.Kind != syntax.Lookup:
		s.fail(it.Pos.Errorf("%s needs a name to write to, not %s", it.Label, it.Decoded))
	case isControl:
		it.Kind, it.Name = Control, name
	case !it.To && booleans.has(lower(name)) && name != "muted" && !strings.Contains(c.element, "-"):
		// The property would set the attribute, so the server must too.
		it.Kind, it.Source, it.Quote, it.Value = Attribute, "", '"', []Piece{{Node: it.Node, Frame: it.Piece.Frame}}
		c.Name(it, name)
	default:
		it.Kind, it.Name = Property, name
	}
}
