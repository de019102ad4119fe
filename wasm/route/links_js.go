package route

import (
	"cmp"
	"strings"

	"github.com/livestache/livestache/wasm/internal/window"
)

// watchLinks takes the clicks for which addressOf has an address, and calls follow on a new goroutine. It is the last
// to hear of a click, so that any handler can prevent it: at the window, or where a handler stops its propagation.
func watchLinks(addressOf func(click window.Value) (string, bool), follow func(address string)) (stop func()) {
	take := func(click window.Value) {
		if address, ok := addressOf(click); ok {
			click.Call("preventDefault")
			go follow(address)
		}
	}
	takeIfStopped := func(click window.Value) {
		if click.Get("cancelBubble").Truthy() {
			take(click)
		}
	}
	var onPath []func() // removes the listeners on the last click's path
	leavePath := func() {
		for _, remove := range onPath {
			remove()
		}
		onPath = nil
	}
	// A listener that is added as the click passes on its way down comes after all that the node has by then.
	passDown := func(click window.Value) {
		takeIfStopped(click)
		onPath = append(onPath, click.Get("currentTarget").Listen("click", window.Bubble, takeIfStopped))
	}
	stopAtWindow := window.Listen("click", take)
	stopAtDocument := window.Get("document").Listen("click", window.Capture, func(click window.Value) {
		if _, ok := addressOf(click); !ok {
			return
		}
		leavePath()
		passDown(click)
		path := click.Call("composedPath").Call("slice", 0, -2) // without the document and the window
		for node := path.Call("pop"); node.Truthy(); node = path.Call("pop") {
			onPath = append(onPath, node.Listen("click", window.Capture, passDown))
		}
	})
	return func() {
		stopAtWindow()
		stopAtDocument()
		leavePath()
	}
}

// linkTarget returns the URL on this site that a click leads to, unless the browser should deal with it.
func linkTarget(click window.Value) (url window.Value, ok bool) {
	for _, property := range []string{"defaultPrevented", "button", "altKey", "ctrlKey", "metaKey", "shiftKey"} {
		if click.Get(property).Truthy() {
			return url, false
		}
	}
	link, ok := linkIn(click.Call("composedPath"))
	if !ok || link.Call("matches", `[download], [rel~="external" i]`).Truthy() || opensElsewhere(link) {
		return url, false
	}
	url = window.Get("URL").New(link.Call("getAttribute", "href").JS, link.Get("baseURI").JS)
	return url, sharesWithPage(url, "protocol", "host")
}

func opensElsewhere(link window.Value) bool {
	base := window.Get("document").Call("querySelector", "base[target]")
	target := cmp.Or(link.Call("getAttribute", "target").Text(), base.Get("target").Text())
	return target != "" && !strings.EqualFold(target, "_self")
}

// isAnchor reports whether a URL on this site leads within the page.
func isAnchor(url window.Value) bool {
	return sharesWithPage(url, "pathname", "search") && strings.Contains(url.Get("href").Text(), "#")
}

func sharesWithPage(url window.Value, parts ...string) bool {
	here := window.Get("location")
	for _, part := range parts {
		if url.Get(part).Text() != here.Get(part).Text() {
			return false
		}
	}
	return true
}

// linkIn returns the innermost link on an event's path, which leads through shadow roots.
func linkIn(path window.Value) (link window.Value, ok bool) {
	for node := path.Call("shift"); node.Truthy(); node = path.Call("shift") {
		if name := node.Get("localName").Text(); (name == "a" || name == "area") && node.Call("hasAttribute", "href").Truthy() {
			return node, true
		}
	}
	return window.Value{}, false
}
