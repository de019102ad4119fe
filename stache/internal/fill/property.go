package fill

import (
	"reflect"
	"strings"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/escape"
	"github.com/livestache/livestache/stache/internal/eval"
)

// Property holds a property to the rules for the attribute or content that it sets. It returns the value to set, if
// there is one.
func Property(s eval.Site, element, property string, value any) (safe any, ok bool) {
	name, isCustom := strings.ToLower(property), strings.Contains(element, "-")
	setsContent := name == "text" || name == "textcontent" || name == "innertext" || name == "innerhtml"
	switch c := escape.Attribute(element, name); {
	case element == "script" && setsContent, c == escape.JS && !isCustom:
		code, isTrusted := eval.Trusted[helpers.JS](value)
		if !isTrusted {
			s.Refuse("data in %s of <%s>: use helpers.JS if it is trusted", property, element)
		}
		return code, isTrusted
	case element == "style" && setsContent, c == escape.CSS:
		return new(text).inStyle(s, value), true
	case name == "innerhtml" || name == "outerhtml" || c == escape.Markup:
		if html, isTrusted := eval.TrustedMarkup(value); isTrusted {
			return html, true
		}
		return escape.HTML(eval.Text(value)), true
	case name == "protocol" && !isCustom:
		ok = escape.SafeURL(eval.Text(value)+":", false)
		if !ok {
			s.Refuse("the protocol %q", eval.Text(value))
		}
		return value, ok
	case c.IsURL() && (!isCustom || name != "data" && reflect.ValueOf(value).Kind() == reflect.String):
		return safeURL(s, property, c, value), true
	}
	return value, true
}

func safeURL(s eval.Site, property string, c escape.Context, value any) any {
	if _, isTrusted := eval.Trusted[helpers.URL](value); isTrusted {
		return value
	}
	// As text, since a browser would make a string of anything else in its own way.
	a := Attr{label: property}
	a.Value = scope.Text(value)
	a.judgeURL(s, c)
	return a.Value
}
