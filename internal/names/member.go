package names

import (
	"cmp"
	"math"
	"reflect"
	"slices"
	"strings"
	"unicode"
)

// The kinds of spelling, the strongest claim first.
const (
	byStacheTag = iota
	byJSONTag
	byGoName
	byLowerCamel
	spellingKinds
)

// A Member holds the names of an exported field or method.
type Member struct {
	spellings [spellingKinds]string // empty where it has none of that kind
	depth     int
}

// methodDepth ranks methods after all fields.
const methodDepth = math.MaxInt

// Field returns the names of a field that is reached through depth embedded structs.
func Field(goName string, tag reflect.StructTag, depth int) Member {
	return Member{[...]string{tagName(tag, "stache"), tagName(tag, "json"), goName, LowerCamel(goName)}, depth}
}

// Method returns the names of a method.
func Method(goName string) Member {
	return Member{[...]string{byGoName: goName, byLowerCamel: LowerCamel(goName)}, methodDepth}
}

func tagName(tag reflect.StructTag, key string) string {
	if name, _, _ := strings.Cut(tag.Get(key), ","); name != "-" {
		return name
	}
	return ""
}

// Hides reports whether a tag keeps templates from its field, and from the fields that are embedded through it.
func Hides(tag reflect.StructTag) bool { return tag.Get("stache") == "-" }

// Usual returns the spelling for hints and for the properties of widgets.
func (m *Member) Usual() string {
	return cmp.Or(m.spellings[byStacheTag], m.spellings[byJSONTag], m.spellings[byLowerCamel])
}

// GoName returns the name that Go code uses.
func (m *Member) GoName() string { return m.spellings[byGoName] }

// Setter returns the Go name of the method that writes in m's place, if the type has one.
func (m *Member) Setter() string { return "Set" + m.GoName() }

// Index returns the position in members of the one that each name means. A stache tag beats a json tag, that a Go name,
// and that lower camel case. Among equals the shallower field wins, then a method, then the earlier.
func Index(members []Member) map[string]int {
	index := map[string]int{}
	for i := range members {
		for _, name := range &members[i].spellings {
			if rival, taken := index[name]; name != "" && (!taken || members[i].beats(&members[rival], name)) {
				index[name] = i
			}
		}
	}
	return index
}

func (m *Member) beats(rival *Member, name string) bool {
	own, other := slices.Index(m.spellings[:], name), slices.Index(rival.spellings[:], name)
	return own < other || own == other && m.depth < rival.depth
}

// IsDecoder reports whether a method only fills its receiver from some encoding. Types that are plain values in every
// other way have such pointer methods.
func IsDecoder(goName string) bool {
	for _, prefix := range [...]string{"Unmarshal", "Decode", "GobDecode", "Scan"} {
		if strings.HasPrefix(goName, prefix) {
			return true
		}
	}
	return false
}

// LowerCamel lowers a name's first word: Name to name, ID to id, URLPath to urlPath, IDs to ids.
func LowerCamel(name string) string {
	runes := []rune(name)
	upper := 0
	for upper < len(runes) && unicode.IsUpper(runes[upper]) {
		upper++
	}
	if upper > 1 && endsAcronym(runes, upper-1) {
		upper--
	}
	return strings.ToLower(string(runes[:upper])) + string(runes[upper:])
}

// Attributes returns the attributes of a widget's property: zoom-level and zoomlevel for zoomLevel, base-url and baseurl
// for baseURL.
func Attributes(property string) []string {
	var kebab []rune
	runes := []rune(strings.ReplaceAll(property, "_", "-"))
	for i, r := range runes {
		if i > 0 && unicode.IsUpper(r) && runes[i-1] != '-' && (!unicode.IsUpper(runes[i-1]) || endsAcronym(runes, i)) {
			kebab = append(kebab, '-')
		}
		kebab = append(kebab, unicode.ToLower(r))
	}
	return slices.Compact([]string{string(kebab), strings.ToLower(property)})
}

// endsAcronym reports whether the capital at i begins a word, as the P of URLPath does and the D of IDs does not.
func endsAcronym(runes []rune, i int) bool {
	return i+1 < len(runes) && unicode.IsLower(runes[i+1]) && string(runes[i+1:]) != "s"
}
