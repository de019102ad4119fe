package escape

import (
	"slices"
	"strings"
)

// A Context is what a document does with some text.
type Context uint8

// The contexts.
const (
	Plain     Context = iota
	URL               // is followed or fetched
	ImageURL          // is fetched as an image
	URLs              // a list of URL
	ImageURLs         // a list of ImageURL
	Refresh           // may be a delay and a URL, as the content of a meta element may
	JS
	CSS
	Markup  // is parsed as a document, as srcdoc is
	Comment // is in a comment
)

var urlAttributes = strings.Fields(`action archive background cite classid codebase data formaction href icon longdesc
	manifest poster profile src usemap xmlns`)

// Attribute returns the context of an attribute's value. Both names are in lower case.
//
// Like html/template, it goes by what a name suggests, after any data- or namespace prefix, since scripts read such
// attributes as URLs. Unlike it, it does not take data-online for a handler.
func Attribute(element, name string) Context {
	switch {
	case strings.HasPrefix(name, "on") && len(name) > 2:
		return JS
	case name == "style":
		return CSS
	case name == "srcdoc":
		return Markup
	case element == "meta" && name == "content":
		return Refresh
	case strings.HasPrefix(name, "xmlns:"):
		return URL
	case name == "ping" || (element == "animate" || element == "set") && slices.Contains([]string{"to", "from", "by", "values"}, name):
		return URLs
	}
	name = strings.TrimPrefix(name[strings.LastIndexByte(name, ':')+1:], "data-")
	isImage := element == "img" || element == "image" || name == "poster"
	switch {
	case strings.HasSuffix(name, "srcset"):
		return ImageURLs
	case name == "srclang" || !slices.Contains(urlAttributes, name) && !suggestsURL(name):
		return Plain
	case isImage:
		return ImageURL
	}
	return URL
}

func suggestsURL(name string) bool {
	return strings.Contains(name, "src") || strings.Contains(name, "url") || strings.Contains(name, "uri")
}

// Safe reports whether a whole value may be used in context c. Only URLs can fail.
func (c Context) Safe(value string) bool {
	switch c {
	case URL, ImageURL:
		return SafeURL(value, c == ImageURL)
	case URLs, ImageURLs:
		return SafeURLs(value, c == ImageURLs)
	case Refresh:
		return safeRefresh(value)
	}
	return true
}

// IsURL reports whether Safe can fail.
func (c Context) IsURL() bool { return URL <= c && c <= Refresh }

var (
	// Their attributes say what code is loaded.
	loadingElements = strings.Fields(`script object embed applet base link meta animate set`)
	// They change how their content is parsed.
	parsingElements = strings.Fields(`style iframe frame frameset svg math template noscript noembed noframes xmp plaintext
		textarea title html head body`)
)

// SafeElement reports whether data may choose an element: not one that runs or loads code, or changes how what follows
// is parsed. The name is in lower case.
func SafeElement(name string) bool {
	return !slices.Contains(loadingElements, name) && !slices.Contains(parsingElements, name)
}

// SafeAttribute reports whether data may choose an attribute. The name is in lower case.
func SafeAttribute(element, name string) bool {
	invalid := func(r rune) bool { return !isAlphanumeric(r) && !strings.ContainsRune("-_.", r) }
	local := strings.TrimPrefix(strings.TrimPrefix(name, "xlink:"), "xml:")
	if local == "" || local[0] < 'a' || strings.ContainsFunc(local, invalid) || strings.HasPrefix(name, "stache-") {
		return false
	}
	c := Attribute(element, name)
	return c != JS && c != CSS && c != Markup && name != "is" && !slices.Contains(loadingElements, element)
}
