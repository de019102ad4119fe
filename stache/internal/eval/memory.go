package eval

import "github.com/livestache/livestache/scope"

// A Memory lets one expansion of a region use the frames of the last, with new contexts in their cells. So the frames are
// equal as long as the same bodies come for the same items, and the bindings that hold them can stay.
type Memory struct {
	before, now map[occurrence]keptFrame
}

// An occurrence is one rendering of a body by a tag.
type occurrence struct {
	tag          Site
	outline      Outline
	index, total int // among the rows or parts of the tag
	id           any // of a row
	repeat       int // a helper may render one body twice in one frame
}

type keptFrame struct {
	Frame
	context *Cell
}

// Next returns the memory for the next expansion.
func (m *Memory) Next() Memory { return Memory{before: m.now} }

// Forget lets go of the frames that did not come again.
func (m *Memory) Forget() { m.before = nil }

// frame returns the frame of an occurrence. For a new one, enter makes that around a context.
func (m *Memory) frame(o occurrence, context any, exact bool, enter func(context any) Frame) Frame {
	for m.now[o].context != nil {
		o.repeat++
	}
	kept, known := m.before[o]
	if known {
		kept.context.Replace(context, exact)
	} else {
		kept.context = NewCell(context)
		kept.Frame = enter(kept.context.Context())
	}
	if m.now == nil {
		m.now = map[occurrence]keptFrame{}
	}
	m.now[o] = kept
	return kept.Frame
}

// walk is [Site.Walk] with the frames that m has.
func (m *Memory) walk(s Site, to Sink) {
	switch o := s.Choose(); {
	case o.Loops:
		m.walkRows(s, o.Value, to)
	case o.Body != nil:
		// A let or a partial makes its frame anew each time, but from nothing else than the tag.
		m.walkPart(occurrence{tag: s, outline: Outline{o.Body, s.Frame, o.level}}, o.Part, to)
	default:
		parts, value := s.Spread(o.Value)
		for i, p := range parts {
			m.walkPart(occurrence{tag: s, outline: p.Outline, index: i}, p, to)
		}
		s.walkValue(parts, value, to)
	}
}

func (m *Memory) walkPart(o occurrence, p Part, to Sink) {
	if len(p.Body.Nodes) == 0 {
		return
	}
	f := m.frame(o, p.Bound, true, func(context any) Frame { return Part{p.Outline, context}.Inside() })
	o.tag.Enter(p.Body, f)
	to.Body(p.Body, f)
}

func (m *Memory) walkRows(s Site, collection any, to Sink) {
	entries, key := s.Entries(collection), s.KeyOption()
	for i, e := range entries {
		id, exact := scope.Identity(collection, e.Item)
		if key != nil {
			id, _ = scope.Identity(nil, s.EvalKey(key, e, i, len(entries)))
		}
		mapKey, _ := scope.Identity(nil, e.Key)
		o := occurrence{tag: s, index: i, total: len(entries), id: [2]any{id, mapKey}}
		f := m.frame(o, e.Item, exact, func(item any) Frame {
			r := &fixedRow{key: e.Key, index: i, total: len(entries)}
			return r.Init(s, item, r)
		})
		s.Enter(s.Node.Body, f)
		to.Body(s.Node.Body, f)
	}
	if len(entries) == 0 {
		m.walkPart(occurrence{tag: s}, s.Otherwise(), to)
	}
}
