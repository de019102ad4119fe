package page

import (
	"github.com/livestache/livestache/internal/page/ops"
	"github.com/livestache/livestache/live"
)

// handles gives out blocks of consecutive handles. A released block is reused at once, which is safe because the page
// applies operations in order.
type handles struct {
	last live.Node
	free [][]live.Node // the first handles of released blocks, by size
	used int
}

func (h *handles) take(count int) (first live.Node) {
	h.used += count
	if count < len(h.free) && len(h.free[count]) > 0 {
		blocks := h.free[count]
		first, h.free[count] = blocks[len(blocks)-1], blocks[:len(blocks)-1]
		return first
	}
	first = h.last + 1
	h.last += live.Node(count)
	return first
}

// Reserve returns the first of count handles, which the caller has the page point at nodes.
func (d *Document) Reserve(count int) live.Node { return d.handles.take(count) }

// Release implements [live.Document].
func (d *Document) Release(first live.Node, count int) {
	h := &d.handles
	for len(h.free) <= count {
		h.free = append(h.free, nil)
	}
	h.free[count] = append(h.free[count], first)
	h.used -= count
	d.Add(ops.Release, uint32(first), uint32(count), 0, 0)
	for n := first; len(d.customs) > 0 && n < first+live.Node(count); n++ {
		d.releaseCustom(n)
	}
}
