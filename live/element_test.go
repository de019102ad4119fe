package live_test

import (
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/live"
)

func writeAll(e live.Element) {
	e.SetAttribute("id", "a")
	e.RemoveAttribute("id")
	e.SetText("hello")
	e.SetProperty("scrollTop", 5)
	e.Focus()
	e.Dispatch("pick", 7)
	e.On("keydown.esc", func(*live.Event) {})()
}

func TestElementReachesItsDocument(t *testing.T) {
	doc := newRecorder()
	doc.properties = map[string]any{"localName": "p", "hidden": ""}
	e, _ := live.NewElement(doc, 4)

	writeAll(e)
	assert.Equal(t, []string{
		"id=a", "remove id", "text hello", ".scrollTop=5", "call focus []", "fire pick 7", `listen keydown ["escape"]`, "unlisten 1",
	}, doc.writes())
	assert.Equal(t, "p", e.TagName())
	_, ok := e.Attribute("hidden")
	assert.True(t, ok, "an empty attribute is there")
	_, ok = e.Attribute("title")
	assert.False(t, ok)
	owner, node := e.Handle()
	assert.Same(t, doc, owner)
	assert.EqualValues(t, 4, node)
}

func TestElementThatIsGoneDoesNothing(t *testing.T) {
	doc := newRecorder()
	doc.properties["localName"] = "p"
	released, release := live.NewElement(doc, 4)
	release()
	release()

	for _, e := range []live.Element{released, {}} {
		writeAll(e)
		assert.Empty(t, e.TagName())
		_, err := e.Call("click")
		assert.EqualError(t, err, "live: the element is no longer in a view")
		owner, node := e.Handle()
		assert.Nil(t, owner)
		assert.Zero(t, node)
	}
	assert.Empty(t, doc.writes())
}

func TestListenersEndOnce(t *testing.T) {
	doc := newRecorder()
	e, release := live.NewElement(doc, 1)
	var heard []string
	hear := func(event *live.Event) { heard = append(heard, event.Type) }
	stopClick, stopInput := e.On("click", hear), e.On("input", hear)
	doc.listeners[1].HandleEvent(&live.Event{Type: "click"})
	assert.Equal(t, []string{"click"}, heard)

	doc.writes()
	stopClick()
	stopClick()
	release()
	stopInput()
	assert.Equal(t, []string{"unlisten 1", "unlisten 2"}, doc.writes())
}

func TestOnPanicsOnAWrongModifier(t *testing.T) {
	e, _ := live.NewElement(newRecorder(), 1)
	assert.PanicsWithError(t, `".once" names no event`, func() { e.On(".once", nil) })
}

func TestElementFromManyGoroutines(t *testing.T) {
	doc := newRecorder()
	e, release := live.NewElement(doc, 1)
	var group sync.WaitGroup
	for range 20 {
		group.Go(func() { e.On("click", func(*live.Event) {}) })
	}
	group.Go(release)
	group.Wait()
	assert.Empty(t, doc.listeners)
}
