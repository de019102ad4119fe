package fill

import (
	"reflect"
	"strings"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/escape"
	"github.com/livestache/livestache/stache/internal/eval"
	"github.com/livestache/livestache/stache/internal/markup"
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
	case holdsMarkup(element, property):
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

func holdsMarkup(element, property string) bool {
	name := strings.ToLower(property)
	return name == "innerhtml" || name == "outerhtml" || escape.Attribute(element, name) == escape.Markup
}

const needsTrust = "%s:bind to a %s, which would be escaped again after each edit: bind a helpers.HTML, or bind innerText"

// CheckEditable refuses a model that cannot be bound both ways to a property.
func CheckEditable(s eval.Site, element, property string, model any) {
	if _, isTrusted := eval.TrustedMarkup(model); !isTrusted && model != nil && holdsMarkup(element, property) {
		s.Refuse(needsTrust, property, names.TypeOf(model))
	}
}

// Edited returns the value of a property for a model that takes a t. Markup becomes trusted only if the model says that
// it is, and the page is the program's own: a server shows it to others.
func Edited(s eval.Site, tag *markup.Tag, binding *markup.Item, value any, t reflect.Type, trustsPage bool) any {
	if _, isText := value.(string); !isText || !holdsMarkup(tag.Name, binding.Name) {
		return value
	}
	model := s.Eval(binding.Expr)
	if t.Kind() == reflect.Interface && model != nil {
		t = reflect.TypeOf(model)
	} else if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	_, takesMarkup := eval.TrustedMarkup(reflect.Zero(t).Interface())
	_, showsMarkup := eval.TrustedMarkup(model)
	switch {
	case takesMarkup && trustsPage:
		return reflect.ValueOf(value).Convert(t).Interface()
	case takesMarkup:
		s.Fail("a server does not trust markup from the page: give %s a setter that takes a string, and cleans it", binding.Expr.Name)
	case binding.From && !showsMarkup:
		s.Fail(needsTrust, binding.Name, t)
	}
	return value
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
