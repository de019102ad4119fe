package wire

import (
	"slices"
	"strings"

	"github.com/livestache/livestache/internal/page/ops"
)

// A Backlog is the operations that wait for a frame. Where one writes what an earlier one has written, they are merged,
// so a value that changes faster than the page takes it costs no more than one that changes once. The zero Backlog is
// empty.
type Backlog struct {
	ops     []Op
	size    int
	indexed int                 // how many of ops are in latest
	latest  map[uint32][]target // by the first operand
	dropped int
}

// A target is something of a node or a widget that is written, and the operation that last did.
type target struct {
	code ops.Code
	name string
	at   int
}

// droppedOp takes the place of an operation that a later one has made needless.
const droppedOp = ops.Code(len(textCounts))

// detailSize stands for the Go value of an event, which its document keeps even if the event is merged away.
const detailSize = 16

// Size is the sum of the operations' sizes.
func (b *Backlog) Size() int { return b.size }

// Len is about the number of operations.
func (b *Backlog) Len() int { return len(b.ops) }

// Grow makes room for more operations.
func (b *Backlog) Grow(more int) { b.ops = slices.Grow(b.ops, more) }

// Add appends an operation as it is. That is cheapest, and all that is needed while the page keeps up.
func (b *Backlog) Add(op Op) {
	b.ops = append(b.ops, op)
	b.size += op.Size()
}

// Merge appends an operation, or has it take the place of an earlier one.
func (b *Backlog) Merge(op Op) {
	for ; b.indexed < len(b.ops); b.indexed++ {
		b.index(b.indexed)
	}
	earlier := b.find(&op)
	if earlier == nil {
		b.Add(op)
		return
	}
	for i, text := range op.Texts {
		op.Texts[i] = strings.Clone(text) // or it would keep all the texts of its change
	}
	old := &b.ops[earlier.at]
	b.size -= old.Size()
	switch op.Code {
	case ops.SetString, ops.SetJSON, ops.Dispatch:
		// These go last: a range takes its value only after its limits, and a listener should find the page up to date.
		*old = Op{Code: droppedOp}
		if op.Code == ops.Dispatch {
			b.size += detailSize
		}
		b.dropped++
		b.Add(op)
		if b.dropped > len(b.ops)/2 {
			b.compact()
		}
		return
	case ops.ReplaceClasses:
		op.Texts[0] = old.Texts[0]
	}
	*old = op
	b.size += op.Size()
}

// Take returns the operations and empties b.
func (b *Backlog) Take() []Op {
	if b.dropped > 0 {
		b.compact()
	}
	taken := b.ops
	*b = Backlog{}
	return taken
}

func (b *Backlog) compact() {
	b.ops = slices.DeleteFunc(b.ops, func(op Op) bool { return op.Code == droppedOp })
	b.indexed, b.dropped, b.latest = 0, 0, nil
}

func (b *Backlog) find(op *Op) *target {
	wanted, ok := targetOf(op)
	if !ok {
		return nil
	}
	targets := b.latest[op.Args[0]]
	for i := range targets {
		if targets[i].code == wanted.code && targets[i].name == wanted.name {
			return &targets[i]
		}
	}
	return nil
}

func (b *Backlog) index(at int) {
	op := &b.ops[at]
	switch op.Code {
	case ops.Release: // the handles will be those of other nodes
		for n := range op.Args[1] {
			delete(b.latest, op.Args[0]+n)
		}
	case Read, Call, ops.Mount: // it must find the page as it was then
		b.latest = nil
	}
	if known := b.find(op); known != nil {
		known.at = at
	} else if t, ok := targetOf(op); ok {
		if b.latest == nil {
			b.latest = map[uint32][]target{}
		}
		t.at = at
		b.latest[op.Args[0]] = append(b.latest[op.Args[0]], t)
	}
}

func targetOf(op *Op) (_ target, mergeable bool) {
	switch op.Code {
	case ops.SetText, ops.ReplaceClasses:
		return target{code: op.Code}, true
	case ops.SetAttribute, ops.RemoveAttribute:
		return target{code: ops.SetAttribute, name: op.Texts[0]}, true
	case ops.SetString, ops.SetJSON:
		return target{code: ops.SetString, name: op.Texts[0]}, true
	case Expose:
		return target{code: Expose, name: op.Texts[0]}, true
	case ops.Dispatch:
		return target{code: ops.Dispatch, name: op.Texts[0]}, strings.HasSuffix(op.Texts[0], "-changed")
	}
	return target{}, false
}
