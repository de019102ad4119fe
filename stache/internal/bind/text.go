package bind

import (
	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache/internal/escape"
	"github.com/livestache/livestache/stache/internal/fill"
	"github.com/livestache/livestache/stache/internal/write"
)

// A textBinding follows a comment, or the content of an element that holds only text.
type textBinding struct {
	compute.Watcher
	place
	text    live.Text
	started bool
}

func (p place) bindText() {
	b := &textBinding{place: p}
	b.StartUnder(p.outer(), b)
	p.in.hold(b)
}

func (b *textBinding) Update() {
	v, slot, text := b.in.view, b.slot(), ""
	switch {
	case slot.Tag == nil:
		v.attempt(&b.Watcher, slot.Pieces[0].Node, func() { text = escape.Newlines(fill.Comment(&v.r, slot.Pieces, &b.in.frames)) })
	case slot.Tag.Inert:
		v.attempt(&b.Watcher, slot.Tag.Content[0].Node, func() { text = escape.Newlines(write.Pieces(&v.r, slot.Tag.Content, &b.in.frames)) })
	default:
		v.attempt(&b.Watcher, slot.Tag.Content[0].Node, func() { text = fill.ParsedContent(&v.r, slot.Tag, &b.in.frames) })
	}
	changed := b.text.Patch(v.doc, b.node(), text)
	if changed && b.started && slot.Tag != nil && slot.Tag.Name == "textarea" { // once edited, it does not follow its content
		v.doc.SetProperty(b.node(), "value", text)
	}
	b.started = true
}

func (b *textBinding) Release() {}
