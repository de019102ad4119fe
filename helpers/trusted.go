package helpers

import "strings"

// The trusted types. Converting to one is a promise that the text is safe there, so never convert what users wrote.
// In any other place each is plain text. The types of the same names in html/template count as these.
type (
	// HTML is markup between elements or in srcdoc, or attributes in a start tag.
	HTML string
	// URL is a URL, or the start of one, with any scheme.
	URL string
	// JS is code in a script element or an on* attribute.
	JS string
	// CSS is rules, declarations or a value in a style element or attribute.
	CSS string
)

var escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "'", "&#39;")

// Escape returns text as markup that shows it, between elements or in a quoted attribute value.
func Escape(text string) HTML {
	return HTML(escaper.Replace(text))
}
