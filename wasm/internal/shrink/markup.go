package shrink

import (
	"regexp"
	"strings"
)

// These read the text of templates without parsing it, and so err towards yes.
var (
	hasModifier = regexp.MustCompile(`(?i)(\bon:|:bind|:to\b)[^=]*[.{]`)
	hasRawTag   = regexp.MustCompile(`\{\{\s*[{&=]`) // other delimiters may hide one

	// A plainTag has nothing from data but variables in the values of its attributes.
	plainTag = regexp.MustCompile(`</?[\w-]+(\s+[\w:.-]+(="([^"{]|\{\{[\w. ]+\}\})*")?)*\s*/?>`)
)

// isOpen reports whether data may choose an element or an attribute of a template.
func isOpen(text string) bool {
	return hasRawTag.MatchString(text) || strings.Contains(plainTag.ReplaceAllString(text, ""), "<")
}
