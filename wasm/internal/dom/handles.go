//go:build js

package dom

import (
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/wasm/internal/ops"
)

// handles gives out blocks of consecutive handles. A released block is reused at once, which is safe because the loader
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

// Release implements [live.Document].
func (d *Document) Release(first live.Node, count int) {
	h := &d.handles
	for len(h.free) <= count {
		h.free = append(h.free, nil)
	}
	h.free[count] = append(h.free[count], first)
	h.used -= count
	d.add(ops.Release, uint32(first), uint32(count), 0, 0)
	for n := first; len(d.customs) > 0 && n < first+live.Node(count); n++ {
		d.releaseCustom(n)
	}
}
