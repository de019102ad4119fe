package board

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"time"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/server"
	"github.com/livestache/livestache/stache"
)

var (
	//go:embed window.stache
	source string

	// View shows a Window.
	View = stache.MustCompile(source, stache.WithName("window.stache"))

	//go:embed board.css
	style string
)

// ServeStyle answers with the style sheet for pages that show a board.
func ServeStyle(w http.ResponseWriter, r *http.Request) {
	http.ServeContent(w, r, "board.css", time.Time{}, strings.NewReader(style))
}

// A Room is a board and the windows that show it from this server.
type Room struct {
	Board *Board
	// Update makes every change of the board.
	Update  func(ctx context.Context, change func(*Board) error) error
	Windows observe.Value[int]
}

// A Window is one visitor's view of the room.
type Window struct {
	Room    *Room
	Lanes   []string
	Draft   observe.Value[string]
	Problem observe.Value[string]
}

// Open makes the model of a session.
func (r *Room) Open(s *server.Session) (any, error) {
	r.Windows.Update(func(n int) int { return n + 1 })
	context.AfterFunc(s.Context(), func() { r.Windows.Update(func(n int) int { return n - 1 }) })
	return &Window{Room: r, Lanes: Lanes}, nil
}

// Add makes a card of the draft.
func (w *Window) Add(ctx context.Context) error {
	draft := w.Draft.Get()
	text := fmt.Sprintf("%.120s", strings.TrimSpace(draft))
	if text == "" {
		return nil
	}
	err := w.update(ctx, func(b *Board) error { return b.add(text) })
	if w.Problem.Get() == "" && w.Draft.Get() == draft {
		w.Draft.Set("")
	}
	return err
}

// Move puts a card in the next lane, or with a step of -1 in the one before.
func (w *Window) Move(ctx context.Context, id, step int) error {
	return w.edit(ctx, id, func(c *Card) { c.Lane.Set(min(max(c.Lane.Get()+step, 0), len(Lanes)-1)) })
}

// Vote counts one more vote for a card.
func (w *Window) Vote(ctx context.Context, id int) error {
	return w.edit(ctx, id, func(c *Card) { c.Votes.Set(c.Votes.Get() + 1) })
}

// Remove takes a card off the board.
func (w *Window) Remove(ctx context.Context, id int) error {
	return w.update(ctx, func(b *Board) error {
		b.edit(id, func(_ *Card, index int) { b.Cards.Splice(index, 1) })
		return nil
	})
}

func (w *Window) edit(ctx context.Context, id int, fn func(*Card)) error {
	return w.update(ctx, func(b *Board) error {
		b.edit(id, func(c *Card, _ int) { fn(c) })
		return nil
	})
}

// update tells the visitor of a failure, and returns it too if the server should log it.
func (w *Window) update(ctx context.Context, change func(*Board) error) error {
	switch err := w.Room.Update(ctx, change); {
	case err == nil:
		w.Problem.Set("")
	case errors.Is(err, errFull):
		w.Problem.Set("The board is full. Remove a card first.")
	default:
		w.Problem.Set("That change may not have been saved.")
		return err
	}
	return nil
}
