//go:build !js

package main

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// A report is a table, printed as Markdown that also reads well in a terminal.
type report struct {
	title string
	rows  [][]string // the first is the heading
}

func newReport(title string, heading ...string) *report {
	return &report{title, [][]string{heading}}
}

func (r *report) add(name string, cells ...string) {
	r.rows = append(r.rows, append([]string{name}, cells...))
}

func (r *report) print() {
	widths := make([]int, len(r.rows[0]))
	for _, row := range r.rows {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	fmt.Printf("\n%s\n\n", r.title)
	for n, row := range r.rows {
		fmt.Printf("| %-*s |", widths[0], row[0])
		for i := 1; i < len(row); i++ {
			fmt.Printf(" %*s |", widths[i], row[i])
		}
		fmt.Println()
		if n == 0 {
			fmt.Printf("|%s|", strings.Repeat("-", widths[0]+2))
			for _, width := range widths[1:] {
				fmt.Printf("%s:|", strings.Repeat("-", width+1))
			}
			fmt.Println()
		}
	}
}

func fixed(value float64, decimals int) string { return fmt.Sprintf("%.*f", decimals, value) }
