package names

import "strings"

// Properties that no element has. Setting one asks the document for a feature, which a page has in a module of its own.
const (
	// FeaturePrefix starts them all.
	FeaturePrefix = "stache:"
	// TransitionProperty is what transition:NAME sets, to an object with that name.
	TransitionProperty = FeaturePrefix + "transition"
	// FormProperty is the state of a widget that is a form control.
	FormProperty = FeaturePrefix + "form"
)

// SplitEvent divides the events and modifiers of a directive at each dot that has no backslash before it.
func SplitEvent(text string) []string {
	var words []string
	for word := range strings.SplitSeq(text, ".") {
		if last := len(words) - 1; last >= 0 && strings.HasSuffix(words[last], `\`) {
			words[last] = strings.TrimSuffix(words[last], `\`) + "." + word
		} else {
			words = append(words, word)
		}
	}
	return words
}
