// Package board is a board of cards that many pages share, as a widget on a server.
package board

import (
	"context"
	"errors"
	"slices"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
)

// maxCards keeps visitors from filling the server.
const maxCards = 200

var errFull = errors.New("the board is full")

// Lanes are the columns of every board.
var Lanes = []string{"To do", "Doing", "Done"}

// A Board is what all windows share.
type Board struct {
	Cards  observe.List[*Card]
	LastID observe.Value[int]
}

// A Card is one task.
type Card struct {
	ID    int
	Text  string
	Lane  observe.Value[int]
	Votes observe.Value[int]
}

// New returns a board with a few cards.
func New() *Board {
	b := new(Board)
	for i, text := range []string{"Open a second window", "Move a card", "Start the demo"} {
		_ = b.add(text) // there is room
		b.Cards.At(i).Lane.Set(i)
	}
	return b
}

// Update makes a change in one step, so that no page sees half of it. It is the [Room.Update] of a single server.
func (b *Board) Update(_ context.Context, change func(*Board) error) (err error) {
	compute.Batch(func() { err = change(b) })
	return err
}

// In returns the cards of a lane.
func (b *Board) In(lane int) []*Card {
	return slices.DeleteFunc(b.Cards.Slice(), func(c *Card) bool { return c.Lane.Get() != lane })
}

func (b *Board) add(text string) error {
	if b.Cards.Len() >= maxCards {
		return errFull
	}
	b.LastID.Set(b.LastID.Get() + 1)
	b.Cards.Append(&Card{ID: b.LastID.Get(), Text: text})
	return nil
}

// edit calls fn with a card and its index, unless someone else has removed it.
func (b *Board) edit(id int, fn func(c *Card, index int)) {
	if i := slices.IndexFunc(b.Cards.Slice(), func(c *Card) bool { return c.ID == id }); i >= 0 {
		fn(b.Cards.At(i), i)
	}
}
