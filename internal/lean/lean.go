// Package lean has the operations of package slices that are large, in forms that are not.
//
// Generic code is compiled again for each type of element, and a sort is 7 KB of a browser's download each time. These
// share one sort.
package lean

import (
	"cmp"
	"slices"
)

// Order returns the indexes below n in sorted order, with ties as they were. It returns nil if they are in order.
func Order(n int, compare func(i, j int) int) []int {
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, compare)
	for i, from := range order {
		if from != i {
			return order
		}
	}
	return nil
}

// SortFunc is [slices.SortStableFunc].
func SortFunc[T any](s []T, compare func(a, b T) int) {
	before := slices.Clone(s)
	for i, from := range Order(len(s), func(i, j int) int { return compare(s[i], s[j]) }) {
		s[i] = before[from]
	}
}

// Sort sorts s in ascending order, and returns it.
func Sort[T cmp.Ordered](s []T) []T {
	SortFunc(s, cmp.Compare[T])
	return s
}

// Replace is [slices.Replace], for values that are not a part of s.
func Replace[T any](s []T, from, to int, values ...T) []T {
	rest, length := s[to:], len(s)+len(values)-(to-from)
	if length > len(s) {
		s = append(s, values[:length-len(s)]...)
	}
	copy(s[from+len(values):], rest)
	copy(s[from:], values)
	clear(s[length:])
	return s[:length]
}
