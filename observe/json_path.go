package observe

import (
	"errors"
	"strconv"
	"strings"

	"github.com/livestache/livestache/observe/internal/jsontext"
)

// maxSteps bounds recursion over Go values. One level of JSON can take several steps: an interface, a pointer, an
// observable and its contents.
const maxSteps = 5 * jsontext.MaxDepth

var errTooDeep = errors.New("the data is nested too deeply")

// A trail is the way from the root to the value that is being encoded or decoded.
type trail struct {
	path  []step
	depth int
}

// A step is an index, or a key if the index is negative.
type step struct {
	key   string
	index int
}

func (t *trail) pushKey(key string) { t.path = append(t.path, step{key, -1}) }
func (t *trail) pushIndex(i int)    { t.path = append(t.path, step{index: i}) }
func (t *trail) pop()               { t.path = t.path[:len(t.path)-1] }

// descend counts one level of recursion, which the caller takes back with ascend.
func (t *trail) descend() (ok bool) {
	t.depth++
	jsontext.Descend(t.depth)
	return t.depth <= maxSteps
}

func (t *trail) ascend() { t.depth-- }

// blame puts the action and the path before err.
func (t *trail) blame(action string, err error) error {
	const longest = 32
	var where strings.Builder
	for i, s := range t.path {
		if i == longest {
			where.WriteString("…")
			break
		}
		switch {
		case s.index >= 0:
			where.WriteString("[" + strconv.Itoa(s.index) + "]")
		case i > 0:
			where.WriteString("." + s.key)
		default:
			where.WriteString(s.key)
		}
	}
	if len(t.path) > 0 {
		where.WriteString(": ")
	}
	return &pathError{"observe: " + action + ": " + where.String(), err}
}

type pathError struct {
	prefix string
	err    error
}

func (e *pathError) Error() string { return e.prefix + e.err.Error() }
func (e *pathError) Unwrap() error { return e.err }
