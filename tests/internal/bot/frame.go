package bot

import (
	"encoding/binary"
	"encoding/json"
	"unicode/utf16"

	"github.com/livestache/livestache/internal/page/ops"
)

// These are among the operations that package wire adds. It also has the format of a frame.
const (
	keep   ops.Code = 56
	refuse ops.Code = 57
)

type operation struct {
	code    ops.Code
	args    [4]uint32
	lengths [4]uint32 // of the operands that are text
}

func (p *Page) apply(frame []byte) error {
	next := func() uint32 {
		number, size := binary.Uvarint(frame)
		frame = frame[size:]
		return uint32(number)
	}
	w, wantsAck := p.widgets[next()], next()
	w.handled, w.running = next(), int(next())
	for range w.running {
		next()
	}
	operations := make([]operation, next())
	var last [64][4]uint32
	for i := range operations {
		op := &operations[i]
		op.code = ops.Code(next())
		mask := next()
		for j := range op.args {
			if mask&(1<<j) != 0 {
				difference, size := binary.Varint(frame)
				frame = frame[size:]
				last[op.code][j] += uint32(difference)
			} else if mask&(16<<j) != 0 {
				op.lengths[j] = next()
			}
		}
		op.args = last[op.code]
	}
	units := utf16.Encode([]rune(string(frame)))
	for _, op := range operations {
		w.perform(op, string(utf16.Decode(units[:op.lengths[1]])))
		units = units[op.lengths[1]+op.lengths[2]:]
	}
	w.seen++
	if wantsAck == 0 {
		return nil
	}
	return p.Write("%d %d 0 0 {}", w.channel, w.seen)
}

func (w *Widget) perform(op operation, text string) {
	switch op.code {
	case ops.SetText:
		w.texts[op.args[0]] = text
	case ops.Release:
		for n := range op.args[1] {
			delete(w.texts, op.args[0]+n)
		}
	case ops.DefineTrigger:
		var trigger struct{ Event string }
		_ = json.Unmarshal([]byte(text), &trigger) // without an event, its listeners cannot be found
		w.events[op.args[0]] = trigger.Event
	case ops.Listen:
		event := w.events[op.args[2]]
		w.listeners[event] = append(w.listeners[event], op.args[1])
	case keep:
		w.Kept = text
	case refuse:
		w.Refusals = append(w.Refusals, text)
	}
}
