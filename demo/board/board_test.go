package board_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/demo/board"
	"github.com/livestache/livestache/server/servertest"
	"github.com/livestache/livestache/stache/stachetest"
)

func TestTwoWindowsShareTheCardsButNotTheDraft(t *testing.T) {
	shared := board.New()
	room := &board.Room{Board: shared, Update: shared.Update}
	open := func() *stachetest.View {
		model, err := room.Open(servertest.NewSession(t, servertest.Visitor{}))
		require.NoError(t, err)
		return stachetest.Mount(t, board.View, model)
	}
	one, other := open(), open()
	assert.Equal(t, "2 windows", one.Find(".presence").Text())

	other.Find("input").Type("mine")
	one.Find("input").Type("Buy milk\n")
	other.Find("li:nth-child(2) .vote").Click()
	other.Find("li:nth-child(2) .on").Click()
	one.Find(".lane:nth-child(2) .remove").Click()
	for _, window := range []*stachetest.View{one, other} {
		assert.Equal(t, "Buy milk", window.Find(".lane:nth-child(2) p").Text())
		assert.Equal(t, "▲ 1", window.Find(".lane:nth-child(2) .vote").Text())
		assert.Empty(t, window.Errors())
	}
	assert.Empty(t, one.Find("input").Property("value"))
	assert.Equal(t, "mine", other.Find("input").Property("value"))
}
