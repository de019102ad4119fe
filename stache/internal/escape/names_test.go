package escape_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/stache/internal/escape"
)

func TestAttribute(t *testing.T) {
	for want, places := range map[escape.Context]string{
		escape.Plain:     "a/title a/on a/data-online track/srclang input/value p/to",
		escape.URL:       "a/href a/xlink:href a/data-href a/data-image-url form/action button/formaction iframe/src object/data svg/xmlns:a",
		escape.ImageURL:  "img/src img/data-src image/xlink:href video/poster",
		escape.URLs:      "a/ping animate/values set/to",
		escape.ImageURLs: "img/srcset source/srcset link/imagesrcset",
		escape.JS:        "a/onclick svg/onload",
		escape.CSS:       "a/style",
		escape.Markup:    "iframe/srcdoc",
	} {
		for place := range strings.FieldsSeq(places) {
			element, name, _ := strings.Cut(place, "/")
			assert.Equal(t, want, escape.Attribute(element, name), place)
		}
		assert.Equal(t, want.IsURL(), !want.Safe("javascript:run()"), places)
	}
}

func TestSafeElement(t *testing.T) {
	for name := range strings.FieldsSeq("p h1 a img my-widget") {
		assert.True(t, escape.SafeElement(name), name)
	}
	for name := range strings.FieldsSeq("script style iframe object base meta svg textarea plaintext") {
		assert.False(t, escape.SafeElement(name), name)
	}
}

func TestSafeAttribute(t *testing.T) {
	for name := range strings.FieldsSeq("title href data-a_b.c aria-label xlink:href xml:lang") {
		assert.True(t, escape.SafeAttribute("a", name), name)
	}
	for _, name := range []string{"", "onclick", "style", "srcdoc", "is", "on:click", "value:bind", "stache-element", "xml:", "1a", "a b", "a=b", "a>", `a"`, "é"} {
		assert.False(t, escape.SafeAttribute("a", name), name)
	}
	assert.False(t, escape.SafeAttribute("script", "src"))
}
