package stache

import (
	"reflect"
	"strings"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/escape"
)

// A propertyBinding is the binding of name:from, name:to or name:bind.
type propertyBinding struct {
	compute.Watcher
	itemPlace
	value     any // as the element has it
	known     bool
	listeners []live.Listener
	released  bool
}

// changeEvents are how built-in elements say that a property has changed, other than by input and change.
var changeEvents = map[string]string{
	"open": "toggle close", "scrollTop": "scroll", "scrollLeft": "scroll", "paused": "play pause",
	"currentTime": "timeupdate", "duration": "durationchange", "volume": "volumechange", "muted": "volumechange",
}

func (p itemPlace) bindProperty() *propertyBinding {
	b := &propertyBinding{itemPlace: p}
	if b.StartUnder(p.outer(), b); !p.item.To {
		return b
	}
	for event := range strings.FieldsSeq(p.item.Name + "-changed input change " + changeEvents[p.item.Name]) {
		b.listeners = append(b.listeners, p.in.view.doc.Listen(p.node(), &live.Trigger{Event: event}, b))
	}
	if !p.item.From {
		compute.Defer(func() { b.HandleEvent(nil) })
	}
	return b
}

func (b *propertyBinding) Update() {
	if !b.item.From {
		return
	}
	s, v := b.site(), b.in.view
	v.attempt(&b.Watcher, s.node, func() {
		value, ok := s.safeProperty(b.slot().Tag.Name, b.item.Name, s.eval(b.item.Expr))
		// A list or struct is sent again, since the element may have been given a copy.
		if isReference := reflect.ValueOf(value).Kind() == reflect.Pointer; ok && (b.note(value) || isReference) {
			v.doc.SetProperty(b.node(), b.item.Name, value)
		}
	})
}

// note remembers what the element has, and reports whether that is news.
func (b *propertyBinding) note(value any) bool {
	changed := !b.known || !compute.Same(b.value, value)
	b.value, b.known = value, true
	return changed
}

func (b *propertyBinding) HandleEvent(*live.Event) {
	compute.Untracked(func() {
		if b.released {
			return
		}
		s, v := b.site(), b.in.view
		v.attempt(&b.Watcher, s.node, func() {
			if value := v.doc.Property(b.node(), b.item.Name); b.note(value) {
				if err := s.target(b.item.Expr).Set(value); err != nil {
					s.fail("setting %s: %w", b.item.Expr.Name, err)
				}
			}
		})
	})
}

func (b *propertyBinding) Release() {
	b.released = true
	for _, l := range b.listeners {
		b.in.view.doc.Unlisten(l)
	}
}

// safeProperty holds a property to the rules for the attribute or content that it sets. It returns the value to set, if
// there is one.
func (s site) safeProperty(element, property string, value any) (safe any, ok bool) {
	name, isCustom := strings.ToLower(property), strings.Contains(element, "-")
	setsContent := name == "text" || name == "textcontent" || name == "innertext" || name == "innerhtml"
	switch c := escape.Attribute(element, name); {
	case element == "script" && setsContent, c == escape.JS && !isCustom:
		code, isTrusted := trusted[helpers.JS](value)
		if !isTrusted {
			s.refuse("data in %s of <%s>: use helpers.JS if it is trusted", property, element)
		}
		return code, isTrusted
	case element == "style" && setsContent, c == escape.CSS:
		return new(text).inStyle(s, value), true
	case name == "innerhtml" || name == "outerhtml" || c == escape.Markup:
		if html, isTrusted := trustedMarkup(value); isTrusted {
			return html, true
		}
		return escape.HTML(textOf(value)), true
	case name == "protocol" && !isCustom:
		if ok = escape.SafeURL(textOf(value)+":", false); !ok {
			s.refuse("the protocol %q", textOf(value))
		}
		return value, ok
	case c.IsURL() && (!isCustom || name != "data" && reflect.ValueOf(value).Kind() == reflect.String):
		return s.safeURL(property, c, value), true
	}
	return value, true
}

func (s site) safeURL(property string, c escape.Context, value any) any {
	if _, isTrusted := trusted[helpers.URL](value); isTrusted {
		return value
	}
	// As text, since a browser would make a string of anything else in its own way.
	a := attribute{label: property}
	a.Value = scope.Text(value)
	s.judgeURL(&a, c)
	return a.Value
}
