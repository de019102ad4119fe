package write

import (
	"strings"

	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// A fix is a place in the output that depends on what follows it.
type fix struct {
	at      int
	choices []string // of a select; without them, a line break here would be dropped by the parser
	node    *syntax.Node
}

// fixed returns the output with its fixes made.
func (w *writer) fixed() []byte {
	if len(w.fixes) == 0 {
		return w.out
	}
	all, from := string(w.out), w.fixes[0].at
	out := w.out[:from]
	for _, f := range w.fixes {
		if f.at < from {
			continue // in a select
		}
		out = append(out, all[from:f.at]...)
		from = f.at
		if f.choices != nil {
			options, length := markup.SelectOptions(all[from:], f.choices, f.node)
			out = append(out, options...)
			from += length
		} else if strings.HasPrefix(all[from:], "\n") || strings.HasPrefix(all[from:], "\r") {
			out = append(out, '\n')
		}
	}
	return append(out, all[from:]...)
}
