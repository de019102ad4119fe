package observe

import (
	"fmt"
	"iter"
	"slices"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/lean"
)

// A List is an observable sequence. As with a slice, an index out of range panics.
type List[T any] struct {
	edits     editLog
	items     []T
	listeners []*listener[T]
}

// A listener hears even the edits that a batch has taken back, so it has a source of its own.
type listener[T any] struct {
	source  compute.Source
	pending []Splice[T]
}

// A Splice is one edit of a list: at Index, Removed gave way to Added.
type Splice[T any] struct {
	Index          int
	Removed, Added []T
}

// NewList returns a List of items.
func NewList[T any](items ...T) *List[T] {
	return &List[T]{items: slices.Clone(items)}
}

// Len returns the number of items.
func (l *List[T]) Len() (n int) {
	l.edits.read(func() { n = len(l.items) })
	return n
}

// At returns the item at i.
func (l *List[T]) At(i int) (item T) {
	l.edits.read(func() {
		checkIndex("At", i, len(l.items), len(l.items))
		item = l.items[i]
	})
	return item
}

// Slice returns a copy of the items.
func (l *List[T]) Slice() (items []T) {
	l.edits.read(func() { items = slices.Clone(l.items) })
	return items
}

// All iterates over the indexes and items as they are when the loop starts, so the loop may edit the list.
func (l *List[T]) All() iter.Seq2[int, T] {
	return func(yield func(int, T) bool) { slices.All(l.Slice())(yield) }
}

// Values is like All without the indexes.
func (l *List[T]) Values() iter.Seq[T] {
	return func(yield func(T) bool) { slices.Values(l.Slice())(yield) }
}

// Index returns the position of the first item that is the [compute.Same] as item, or -1.
func (l *List[T]) Index(item T) (i int) {
	l.edits.read(func() {
		i = slices.IndexFunc(l.items, func(other T) bool { return compute.Same(item, other) })
	})
	return i
}

// Set replaces the item at i.
func (l *List[T]) Set(i int, item T) {
	compute.Batch(func() {
		checkIndex("Set", i, len(l.items), len(l.items))
		if !compute.Same(l.items[i], item) {
			l.splice(i, 1, item)
		}
	})
}

// Append adds items at the end.
func (l *List[T]) Append(items ...T) {
	compute.Batch(func() { l.splice(len(l.items), 0, items...) })
}

// Splice replaces remove items, starting at index, with items. If fewer remain, it replaces those.
func (l *List[T]) Splice(index, remove int, items ...T) {
	compute.Batch(func() {
		checkIndex("Splice", index, len(l.items)+1, len(l.items))
		l.splice(index, min(max(remove, 0), len(l.items)-index), items...)
	})
}

// Replace makes items the whole list. Views keep the rows of items that were there before.
func (l *List[T]) Replace(items ...T) {
	compute.Batch(func() { l.splice(0, len(l.items), items...) })
}

// Remove deletes the first item that is the [compute.Same] as item, and reports whether there was one.
func (l *List[T]) Remove(item T) (found bool) {
	compute.Untracked(func() {
		i := l.Index(item)
		found = i >= 0
		if found {
			l.splice(i, 1)
		}
	})
	return found
}

// DeleteFunc deletes the items for which del is true.
func (l *List[T]) DeleteFunc(del func(T) bool) {
	compute.Untracked(func() {
		if kept := slices.DeleteFunc(l.Slice(), del); len(kept) < len(l.items) {
			l.Replace(kept...)
		}
	})
}

// Move takes out the item at from and puts it back so that it is at to.
func (l *List[T]) Move(from, to int) {
	compute.Batch(func() {
		checkIndex("Move", from, len(l.items), len(l.items))
		checkIndex("Move", to, len(l.items), len(l.items))
		item := l.items[from]
		if from != to {
			l.splice(from, 1)
			l.splice(to, 0, item)
		}
	})
}

// Swap exchanges the items at i and j.
func (l *List[T]) Swap(i, j int) {
	compute.Batch(func() {
		checkIndex("Swap", i, len(l.items), len(l.items))
		checkIndex("Swap", j, len(l.items), len(l.items))
		a, b := l.items[i], l.items[j]
		l.Set(i, b)
		l.Set(j, a)
	})
}

// Sort orders the items by cmp, as [slices.SortStableFunc] does.
func (l *List[T]) Sort(cmp func(a, b T) int) {
	compute.Untracked(func() {
		items := l.items
		order := lean.Order(len(items), func(i, j int) int { return cmp(items[i], items[j]) })
		if order != nil {
			l.Replace(permute(items, order)...)
		}
	})
}

// Subscribe calls fn with each edit, in order, once the write or batch is over. Applying them to a copy of the list
// keeps the copy true. It goes on until stop is called or the enclosing effect ends.
func (l *List[T]) Subscribe(fn func(Splice[T])) (stop func()) {
	var due []Splice[T]
	own := new(listener[T])
	return compute.Effect(func() {
		l.listeners = append(l.listeners, own)
		compute.OnCleanup(func() {
			i := slices.Index(l.listeners, own)
			l.listeners = slices.Delete(l.listeners, i, i+1)
			due = nil // fn may have called stop
		})
		compute.Effect(func() {
			own.source.Track()
			// Edits that fn makes wait for the next run, where endless ones are caught as a runaway.
			due, own.pending = own.pending, nil
			for len(due) > 0 {
				next := due[0]
				due = due[1:]
				deliver(func() { fn(next) })
			}
		})
	})
}

// deliver contains a subscriber's panic, so that it still hears the remaining edits.
func deliver(fn func()) {
	defer func() {
		if p := recover(); p != nil {
			compute.Report(compute.Recovered(p))
		}
	}()
	compute.Untracked(fn)
}

// AnyAt implements [Sequence].
func (l *List[T]) AnyAt(i int) (item any, ok bool) {
	l.edits.read(func() {
		ok = i >= 0 && i < len(l.items)
		if ok {
			item = l.items[i]
		}
	})
	return item, ok
}

// Since implements [Sequence].
func (l *List[T]) Since(version uint64) (d Delta) {
	l.edits.read(func() {
		d = l.edits.since(version, len(l.items))
		for i := range d.Items {
			d.Items[i] = l.items[d.Head+i]
		}
	})
	return d
}

// logOf returns nil for a type that embeds the list, which may show other items.
func (l *List[T]) logOf(self any) *editLog {
	if self != any(l) {
		return nil
	}
	return &l.edits
}

func (l *List[T]) splice(index, remove int, items ...T) {
	if remove == 0 && len(items) == 0 {
		return
	}
	for _, to := range l.listeners {
		to.pending = append(to.pending, Splice[T]{index, slices.Clone(l.items[index : index+remove]), slices.Clone(items)})
		to.source.Notify()
	}
	l.remember(index, remove, len(items))
	l.edits.record(index, remove, len(items))
	if remove == len(l.items) {
		l.items = slices.Clone(items) // lets go of a large array
	} else {
		l.items = lean.Replace(l.items, index, index+remove, items...)
	}
}

func checkIndex(method string, i, limit, length int) {
	if i < 0 || i >= limit {
		panic(fmt.Sprintf("observe: List.%s: index %d is out of range for length %d", method, i, length))
	}
}

func permute[T any](items []T, order []int) []T {
	permuted := make([]T, len(items))
	for i, from := range order {
		permuted[i] = items[from]
	}
	return permuted
}
