package link

import (
	"strconv"
	"strings"
)

// Suggestion returns a hint at the name that is nearest in spelling, or "" if none is near.
func Suggestion(name string, names []string) string {
	wanted := []rune(strings.ToLower(name))
	hint, best := "", min(len(wanted)/3+2, 4, len(wanted))
	for _, candidate := range names {
		other := []rune(strings.ToLower(candidate))
		if max(len(other)-len(wanted), len(wanted)-len(other)) >= best || len(other) > 200 {
			continue
		}
		if d := distance(wanted, other); d < best {
			hint, best = "; did you mean "+strconv.Quote(candidate)+"?", d
		}
	}
	return hint
}

// distance counts the insertions, deletions, replacements and swaps of neighbours that turn a into b.
func distance(a, b []rune) int {
	older, last, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range last {
		last[j] = j
	}
	for i := range a {
		row[0] = i + 1
		for j := range b {
			row[j+1] = min(last[j+1], row[j], last[j]) + 1
			if a[i] == b[j] {
				row[j+1] = last[j]
			} else if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
		older, last, row = last, row, older
	}
	return last[len(b)]
}
