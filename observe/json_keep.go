package observe

import (
	"reflect"
	"slices"

	"github.com/livestache/livestache/observe/internal/jsontext"
)

// A keeper fills observables with decoded values, and keeps the items that come again. Views and programs know an item
// by its pointer, so a copy in its place would cost a row its focus, and a selection its item.
type keeper struct {
	claimed map[holder]bool // those in kept items, which a second claim must not overwrite
	depth   int
}

// A likeness is a way in which a decoded item can be one that was there. The earlier ones are the better evidence.
type likeness int

const (
	sameContent    likeness = iota // all the way down
	sameID                         // and the same plain fields, which views could not follow
	samePlainParts                 // if no other item has them
	sameSurface                    // all but what is in nested lists and maps
)

// fill makes h hold what fresh, of the type that h.contents returns, points to.
func (k *keeper) fill(h holder, fresh any) {
	old, _ := h.contents()
	if !k.reuse(old, fresh, isSingle(h)) {
		h.assign(fresh)
	}
}

// reuse puts what comes again from old into fresh, and reports whether that leaves no difference between them.
func (k *keeper) reuse(old, fresh any, single bool) (unchanged bool) {
	k.depth++
	defer func() { k.depth-- }()
	jsontext.Descend(k.depth)
	if members, ok := fresh.(*[]member); ok {
		k.reuseMembers(*old.(*[]member), *members)
		return false // a Map finds its own differences
	}
	before, now := reflect.ValueOf(old).Elem(), reflect.ValueOf(fresh).Elem()
	if single && (now.Kind() != reflect.Slice || before.IsNil() || now.IsNil()) {
		return k.reuseValue(before, now)
	}
	return k.reuseItems(before, now)
}

func (k *keeper) reuseMembers(old, fresh []member) {
	byKey := make(map[string]*member, len(old))
	for i := range old {
		byKey[old[i].key] = &old[i]
	}
	for i := range fresh {
		before, now := byKey[fresh[i].key], &fresh[i].value
		if before != nil && k.reuseValue(reflect.ValueOf(&before.value).Elem(), reflect.ValueOf(now).Elem()) {
			*now = before.value
		}
	}
}

// reuseValue reports whether old can stay, and has then updated it. If not, fresh may still take over old's items.
func (k *keeper) reuseValue(old, fresh reflect.Value) (kept bool) {
	if isScalar(fresh) {
		return false
	}
	for _, by := range []likeness{sameContent, sameID, sameSurface} {
		if mark := markOf(fresh, by); mark != "" && mark == markOf(old, by) && k.keep(old, fresh, by) {
			return true
		}
	}
	from, to := outlineOf(old, 0), outlineOf(fresh, 0)
	if mark := to.mark(); mark != "" && mark == from.mark() && idOf(old) == idOf(fresh) {
		for i, h := range to.holders {
			before, _ := from.holders[i].contents()
			now, _ := h.contents()
			k.reuse(before, now, isSingle(h))
			h.assign(now)
		}
	}
	return false
}

// reuseItems is reuse for two slices.
func (k *keeper) reuseItems(old, fresh reflect.Value) (unchanged bool) {
	if old.Len() == 0 || fresh.Len() == 0 {
		return old.Len() == fresh.Len()
	}
	waiting, arriving := indexes(old.Len()), indexes(fresh.Len())
	inPlace := 0
	for by := sameContent; by <= sameSurface && len(waiting) > 0 && len(arriving) > 0; by++ {
		olds, _ := groupByMark(old, waiting, by)
		news, marks := groupByMark(fresh, arriving, by)
		for n, to := range arriving {
			mark := marks[n]
			ambiguous := by == samePlainParts && (len(olds[mark]) > 1 || len(news[mark]) > 1)
			if mark == "" || len(olds[mark]) == 0 || ambiguous {
				continue
			}
			from := waiting[olds[mark][0]]
			if !k.keep(old.Index(from), fresh.Index(to), by) {
				continue
			}
			fresh.Index(to).Set(old.Index(from))
			if from == to {
				inPlace++
			}
			waiting[olds[mark][0]], arriving[n] = matched, matched
			olds[mark] = olds[mark][1:]
		}
		waiting, arriving = slices.DeleteFunc(waiting, isMatched), slices.DeleteFunc(arriving, isMatched)
	}
	return inPlace == old.Len() && inPlace == fresh.Len()
}

const matched = -1

func isMatched(index int) bool { return index == matched }

func indexes(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

// groupByMark returns the marks of some items, and for each mark the places in some that have it.
func groupByMark(items reflect.Value, some []int, by likeness) (groups map[string][]int, marks []string) {
	groups, marks = map[string][]int{}, make([]string, len(some))
	for n, i := range some {
		marks[n] = markOf(items.Index(i), by)
		groups[marks[n]] = append(groups[marks[n]], n)
	}
	return groups, marks
}

// keep gives old's observables the contents of fresh's, unless they already stand for something else.
func (k *keeper) keep(old, fresh reflect.Value, by likeness) bool {
	before, now := outlineOf(old, 0), outlineOf(fresh, 0)
	if before.mark() != now.mark() {
		return false
	}
	if by != sameContent && slices.ContainsFunc(before.holders, func(h holder) bool { return k.claimed[h] }) {
		return false
	}
	if k.claimed == nil {
		k.claimed = map[holder]bool{}
	}
	for i, h := range before.holders {
		k.claimed[h] = true
		if by != sameContent {
			contents, _ := now.holders[i].contents()
			k.fill(h, contents)
		}
	}
	return true
}

// markOf returns a text that is equal for values which are alike in some way, or "" if v is like no other.
func markOf(v reflect.Value, by likeness) string {
	switch by {
	case sameContent:
		return outlineOf(v, jsontext.MaxDepth).mark()
	case sameSurface:
		return outlineOf(v, 1).mark()
	}
	o, id := outlineOf(v, 0), idOf(v)
	if o.mark() == "" || by == sameID && id == "" || by == samePlainParts && (id != "" || !o.hasPlainParts) {
		return ""
	}
	return id + o.mark()
}
