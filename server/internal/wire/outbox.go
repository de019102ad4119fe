package wire

import (
	"slices"
	"sync"

	"github.com/livestache/livestache/internal/page"
	"github.com/livestache/livestache/internal/page/ops"
)

const (
	// window is how many frames a page may be behind. Later changes wait, and are merged.
	window = 16
	// A page is asked to acknowledge at once what is this large, so that it need not be kept.
	largeFrame = 1 << 10
)

// An Outbox is all that a session has to tell its page, until the page has acknowledged it. It may be used from any
// goroutine. The zero Outbox is empty, and has no reader.
type Outbox struct {
	reading  sync.Mutex // held in Next, where a new reader may have to wait for an old one's frame
	mu       sync.Mutex
	reader   any // whose calls of Next count
	channel  uint32
	greeting *Control
	farewell *Control // after the last frame
	closed   bool

	backlog Backlog
	seal    func() string // makes the operand of a Keep that is due
	mark    page.Mark     // of the document, at the end of the backlog
	handled uint32
	running []uint32
	news    bool // a handler has returned

	frames [][]byte // that have not been acknowledged
	size   int      // of those
	acked  uint32
	sent   uint32 // the last frame that the reader has had
	marks  []frameMark
	last   page.Mark // the latest of marks
}

type frameMark struct {
	frame uint32
	mark  page.Mark
}

// Add takes the operations of one change, and returns how many bytes the outbox then holds.
func (o *Outbox) Add(b ops.Buffer, mark page.Mark) (size int) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.closed {
		return 0
	}
	add := o.backlog.Merge
	if o.backlog.Len() == 0 {
		add = o.backlog.Add
		o.backlog.Grow(len(b.Words) / 5)
	}
	for op := range Split(b) {
		add(op)
	}
	o.mark = mark
	return o.backlog.Size() + o.size
}

// Keep has the next frame carry what seal returns, in place of any that is due.
func (o *Outbox) Keep(seal func() string) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if !o.closed {
		o.seal = seal
	}
}

// Begin says that a message is being handled. That alone is not worth a frame.
func (o *Outbox) Begin(message uint32) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.handled, o.running = message, append(o.running, message)
}

// End says that it has been.
func (o *Outbox) End(message uint32) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.running, o.news = slices.DeleteFunc(o.running, func(other uint32) bool { return other == message }), true
}

// Size is the number of bytes that the outbox holds.
func (o *Outbox) Size() int {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.backlog.Size() + o.size
}

// Waiting is the number of those bytes that are in no frame yet.
func (o *Outbox) Waiting() int {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.backlog.Size()
}

// Attach gives the outbox a new reader, who gets the greeting and then the frames after seen. It fails if those are not
// to be had.
func (o *Outbox) Attach(reader any, greeting Control, seen uint32) bool {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.closed || o.channel != 0 && o.channel != greeting.Channel || seen < o.acked || !o.ack(seen) {
		return false
	}
	o.reader, o.channel, o.greeting, o.sent = reader, greeting.Channel, &greeting, seen
	return true
}

// Channel returns that of the greeting, or 0 if the outbox has never had a reader.
func (o *Outbox) Channel() uint32 {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.channel
}

// Close takes no more. What waits is still sent, unless discard is set, and then any farewell.
func (o *Outbox) Close(farewell *Control, discard bool) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.closed, o.farewell = true, farewell
	if discard {
		o.backlog, o.seal, o.news, o.sent = Backlog{}, nil, false, o.acked+uint32(len(o.frames))
	}
}

// Ack says that the page has applied the frames up to seen, and reports whether it can have.
func (o *Outbox) Ack(seen uint32) bool {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.ack(seen)
}

func (o *Outbox) ack(seen uint32) bool {
	if seen <= o.acked {
		return true
	} else if seen-o.acked > uint32(len(o.frames)) {
		return false
	}
	done := o.frames[:seen-o.acked]
	for _, frame := range done {
		o.size -= len(frame)
	}
	o.frames, o.acked, o.sent = slices.Delete(o.frames, 0, len(done)), seen, max(o.sent, seen)
	return true
}

// HasMark reports whether [Outbox.TakeMark] would find one.
func (o *Outbox) HasMark(seen uint32) bool {
	o.mu.Lock()
	defer o.mu.Unlock()
	return len(o.marks) > 0 && o.marks[0].frame <= seen
}

// TakeMark returns the document's mark as of a frame, unless that has been taken.
func (o *Outbox) TakeMark(seen uint32) (mark page.Mark, ok bool) {
	o.mu.Lock()
	defer o.mu.Unlock()
	for len(o.marks) > 0 && o.marks[0].frame <= seen {
		mark, ok, o.marks = o.marks[0].mark, true, o.marks[1:]
	}
	return mark, ok
}

// IsDue reports whether [Outbox.Next] has something for a reader.
func (o *Outbox) IsDue(reader any) bool {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.reader == reader && (o.greeting != nil || o.farewell != nil || o.hasUnsent() || o.canCut())
}

func (o *Outbox) hasUnsent() bool { return o.sent-o.acked < uint32(len(o.frames)) }

func (o *Outbox) canCut() bool {
	return (o.news || o.seal != nil || o.backlog.Len() > 0) && (len(o.frames) < window || o.closed)
}

// Next returns what the reader should send next, or nil.
func (o *Outbox) Next(reader any) (data []byte, isFrame bool) {
	o.reading.Lock()
	defer o.reading.Unlock()
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.reader == reader && o.greeting == nil && !o.hasUnsent() && o.canCut() {
		o.cut()
	}
	var control *Control
	switch {
	case o.reader != reader:
		return nil, false
	case o.greeting != nil:
		control, o.greeting = o.greeting, nil
	case o.hasUnsent():
		o.sent++
		return o.frames[o.sent-o.acked-1], true
	case o.farewell != nil:
		control, o.farewell = o.farewell, nil
		control.Channel = o.channel
	default:
		return nil, false
	}
	return control.JSON(), false
}

// cut makes a frame of the backlog. It lets go of the mutex meanwhile, which holders of the graph's lock wait for.
func (o *Outbox) cut() {
	wantsAck := len(o.frames)%(window/2) == window/2-1 || o.backlog.Size() > largeFrame
	frame := Frame{Channel: o.channel, WantsAck: wantsAck, Handled: o.handled, Running: slices.Clone(o.running), Ops: o.backlog.Take()}
	if o.mark != o.last {
		o.marks, o.last = append(o.marks, frameMark{o.acked + uint32(len(o.frames)) + 1, o.mark}), o.mark
	}
	seal := o.seal
	o.seal, o.news = nil, false
	o.mu.Unlock()
	if seal != nil {
		frame.Ops = append(frame.Ops, Op{Code: Keep, Texts: [2]string{seal()}})
	}
	data := frame.Encode()
	o.mu.Lock()
	o.frames, o.size = append(o.frames, data), o.size+len(data)
}
