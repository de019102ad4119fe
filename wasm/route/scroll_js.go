package route

import (
	"time"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/wasm/internal/window"
)

// A fragment's element may wait for a mount or for data, so it is looked for some time.
const (
	searchInterval = 50 * time.Millisecond
	searchLimit    = 10 * time.Second
)

// A scroller does for a route what the browser does for a page. It is used under the graph's lock.
type scroller struct{ timer *time.Timer }

func (s *scroller) reveal(fragment string, how revealing, ownsPage bool) {
	s.cancel()
	if how == otherPath && ownsPage {
		window.Call("scrollTo", map[string]any{"top": 0, "left": 0, "behavior": "instant"})
	}
	start := scrollY()
	if fragment == "" || how == firstVisit && start != 0 { // the browser has restored a position, or found the element
		return
	}
	deadline := time.Now().Add(searchLimit)
	var timer *time.Timer
	timer = time.AfterFunc(time.Millisecond, func() {
		compute.Batch(func() {
			if s.timer != timer || how != samePath && scrollY() != start { // the user has gone on
				return
			}
			if element := fragmentElement(fragment); element.Truthy() {
				element.Call("scrollIntoView")
			} else if time.Now().Before(deadline) {
				timer.Reset(searchInterval)
			}
		})
	})
	s.timer = timer
}

func (s *scroller) cancel() {
	if s.timer != nil {
		s.timer.Stop()
		s.timer = nil
	}
}

func scrollY() int {
	y, _ := window.Get("scrollY").Int()
	return y
}

func fragmentElement(fragment string) window.Value {
	document := window.Get("document")
	if element := document.Call("getElementById", fragment); element.Truthy() {
		return element
	}
	return document.Call("querySelector", `a[name="`+window.Get("CSS").Call("escape", fragment).Text()+`"]`)
}
