package names

// These helpers yield: a name means one only where it is called with arguments, and neither the data nor a registry
// has it.

// A Comparison is a built-in helper that orders two values.
type Comparison string

// The comparisons.
const (
	Greater        Comparison = "gt"
	GreaterOrEqual Comparison = "ge"
	Less           Comparison = "lt"
	LessOrEqual    Comparison = "le"
)

// Comparisons lists them all.
var Comparisons = []Comparison{Greater, GreaterOrEqual, Less, LessOrEqual}

// ComparisonOf returns the comparison that name spells, or "".
func ComparisonOf(name string) Comparison { return find(Comparisons, name) }

// Holds reports whether c is true of two values whose order is as [cmp.Compare] gives it.
func (c Comparison) Holds(order int) bool {
	if order == 0 {
		return c == GreaterOrEqual || c == LessOrEqual
	}
	return order > 0 == (c == Greater || c == GreaterOrEqual)
}

// FormatPackage is what a program imports to have Formats.
const FormatPackage = "github.com/livestache/livestache/helpers/format"

// Formats are the helpers of that package, in order.
var Formats = []string{"add", "date", "div", "mod", "mul", "number", "plural", "printf", "sub", "urlPath", "urlQuery"}
