// Package write renders templates as text.
//
// [Execute] takes a template and its data, and gives the whole output to an [io.Writer]. Each tag is evaluated once.
// [Printer] does the same for a part of a template, in the middle of another render.
package write

import (
	"io"
	"sync"

	"github.com/livestache/livestache/stache/internal/eval"
	"github.com/livestache/livestache/stache/internal/fill"
	"github.com/livestache/livestache/stache/internal/link"
	"github.com/livestache/livestache/stache/internal/markup"
)

// maxSpareBuffer keeps one huge page from holding its memory for ever.
const maxSpareBuffer = 4 << 20

var buffers = sync.Pool{New: func() any { return new([]byte) }}

// Execute writes a template filled with data, in one call of Write, or nothing if a tag fails.
func Execute(w io.Writer, t *eval.Template, data any) error {
	buffer := buffers.Get().(*[]byte)
	defer func() {
		if cap(*buffer) <= maxSpareBuffer {
			buffers.Put(buffer)
		}
	}()
	r := t.Renderer()
	if err := render(buffer, &r, t, data); err != nil {
		return err
	}
	r.ReportRefusals(nil)
	_, err := w.Write(*buffer)
	return err
}

func render(buffer *[]byte, r *eval.Renderer, t *eval.Template, data any) (err error) {
	defer func() {
		if p := recover(); p != nil {
			err = eval.Recovered(p, r.At.Pos)
		}
	}()
	s, whole := t.Start(r, data)
	*buffer = output((*buffer)[:0], s, whole)
	return nil
}

// output renders a part as a whole output, into an empty buffer.
func output(buffer []byte, s eval.Site, p eval.Part) []byte {
	if p.Mode() != link.ModeHTML {
		return append(buffer, fill.Flatten(s, p, p.Mode())...)
	}
	f := p.Inside()
	s.Enter(p.Body, f)
	w := &writer{r: s.R, out: buffer}
	w.plan(w.planOf(p.Body), &eval.Frames{Own: f})
	w.writeRest()
	return w.fixed()
}

// Pieces renders some markup of a plan as a whole output.
func Pieces(r *eval.Renderer, pieces []markup.Piece, fs *eval.Frames) string {
	w := &writer{r: r}
	w.region(&markup.Slot{Pieces: pieces, Accepts: markup.Escapes}, fs)
	return string(w.fixed())
}

// Printer is the [eval.Printer].
type Printer struct{}

// Text renders a part without reading it as HTML.
func (Printer) Text(s eval.Site, p eval.Part, mode link.Mode) string { return fill.Flatten(s, p, mode) }

// Markup renders a part as a whole output, in its template's mode.
func (Printer) Markup(s eval.Site, p eval.Part) string { return string(output(nil, s, p)) }
