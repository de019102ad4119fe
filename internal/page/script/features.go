package script

import (
	"regexp"
	"slices"
	"strconv"
)

// Features are the parts of the script that only some programs need.
type Features uint

// The features, in the order of featureNames.
const (
	Controls     Features = 1 << iota // the rules for the properties of controls, and entries made before hydration
	Notices                           // the changes to a control that come without an event of its own
	Defaults                          // the state that a control or a media element takes from its markup
	FormControls                      // widgets that are form controls
	Transitions                       // transition:NAME
	Sections                          // short cuts for many rows
	Modifiers                         // of events
	Styles                            // style attributes under a policy that blocks them
	Copies                            // the elements that the parser makes twice, as it repairs a b or an a
	Public                            // widgets that say what the page may use
	Shadows                           // widgets with a shadow root
	State                             // what package hydrate embeds
	API                               // templates from the page, and the JavaScript API

	All Features = 1<<iota - 1
)

// featureNames are those of features.js.
var featureNames = []string{
	"controls", "notices", "defaults", "formControls", "transitions", "sections", "modifiers", "styles", "copies", "public", "shadows", "state", "api",
}

var (
	use = regexp.MustCompile(`\buses\.(\w+)`)
	// The minifier drops a dead branch, but not what follows false &&.
	deadConjunction = regexp.MustCompile(`(\(| = )false && (?:[^|?,;()\n]|\?\.|\([^()\n]*\))*([);])`)
)

// decide puts true or false in place of each use of a feature.
func (f Features) decide(source string) string {
	source = use.ReplaceAllStringFunc(source, func(used string) string {
		return strconv.FormatBool(f&(1<<slices.Index(featureNames, used[len("uses."):])) != 0)
	})
	return deadConjunction.ReplaceAllString(source, "${1}false$2")
}
