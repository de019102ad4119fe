package route

import (
	"fmt"
	"strings"
	"time"

	"github.com/livestache/livestache/wasm/internal/window"
)

// positionKey is where history.state has an entry's position. Browsers do not say how far the user has moved, and a
// move that is refused has to be taken back.
const positionKey = "livestachePosition"

type browserHistory struct {
	mode     Mode
	position int    // of the entry that was last seen
	address  string // likewise
}

func defaultHistory(mode Mode) history { return &browserHistory{mode: mode, position: -1} }

func (h *browserHistory) current() (string, int) {
	if address, ok := h.addressOf(window.Get("location")); ok || h.address == "" {
		h.address = address
	}
	if position, ok := window.Get("history").Get("state").Get(positionKey).Int(); ok {
		h.position = position
	} else { // the browser has made this entry, after the one that was last seen
		_ = h.write("replaceState", h.position+1, nil) // on failure, later entries are still counted from here
	}
	return h.address, h.position
}

// addressOf returns the address in a location or URL object. In hash mode a plain anchor such as #top is none.
func (h *browserHistory) addressOf(url window.Value) (address string, ok bool) {
	hash := url.Get("hash").Text()
	switch {
	case h.mode == ModeHistory:
		return url.Get("pathname").Text() + url.Get("search").Text() + hash, true
	case strings.HasPrefix(hash, "#/"):
		return hash[1:], true
	}
	return "/", hash == ""
}

func (h *browserHistory) push(address string) error {
	return h.write("pushState", h.position+1, h.urlOf(address))
}

func (h *browserHistory) replace(address string) error {
	return h.write("replaceState", h.position, h.urlOf(address))
}

// urlOf returns a whole URL, which a base element cannot redirect.
func (h *browserHistory) urlOf(address string) string {
	if h.mode == ModeHash {
		return withoutHash(window.Get("location")) + "#" + address
	}
	return window.Get("location").Get("origin").Text() + address
}

func withoutHash(url window.Value) string {
	before, _, _ := strings.Cut(url.Get("href").Text(), "#")
	return before
}

func (h *browserHistory) write(method string, position int, url any) error {
	state := window.Get("Object").New()
	if method == "replaceState" { // other scripts may keep things there
		state = window.Get("Object").Call("assign", state.JS, window.Get("history").Get("state").JS)
	}
	window.Get("Reflect").Call("set", state.JS, positionKey, position)
	if err := window.Get("history").Call(method, state.JS, "", url).Err; err != nil {
		return fmt.Errorf("route: changing the address: %w", err)
	}
	h.position = position
	return nil
}

func (*browserHistory) move(delta int) { window.Get("history").Call("go", delta) }

// reveal leaves the page alone in hash mode, where the router usually serves only a part of it.
func (h *browserHistory) reveal(fragment string) {
	if h.mode == ModeHash {
		return
	}
	window.Call("scrollTo", 0, 0)
	if fragment != "" {
		time.AfterFunc(time.Millisecond, func() { // by then the new page is in the document
			window.Get("document").Call("getElementById", fragment).Call("scrollIntoView")
		})
	}
}

func (h *browserHistory) watch(r *Router) (stop func()) {
	stopMoves := window.Listen("popstate", func(window.Value) { go r.moved() })
	stopClicks := window.Listen("click", func(event window.Value) {
		if address, ok := h.target(event); ok && (h.mode == ModeHash || r.handles(address)) {
			event.Call("preventDefault")
			go func() { reportFailure(r.Navigate(address)) }()
		}
	})
	return func() {
		stopMoves()
		stopClicks()
	}
}

// handles reports whether a link leads to a route.
func (r *Router) handles(address string) bool {
	l, err := Location{}.resolve(address)
	if err != nil {
		return false
	}
	l, redirect := r.locate(l)
	return l.page != nil || redirect != ""
}

// target returns the address that a click leads to, unless the browser should deal with it.
func (h *browserHistory) target(click window.Value) (address string, ok bool) {
	for _, property := range []string{"defaultPrevented", "button", "altKey", "ctrlKey", "metaKey", "shiftKey"} {
		if click.Get(property).Truthy() {
			return "", false
		}
	}
	link, ok := linkIn(click.Call("composedPath"))
	if !ok || link.Call("matches", `[download], [rel~="external" i], [target]:not([target=""], [target="_self" i])`).Truthy() {
		return "", false
	}
	here := window.Get("location")
	there := window.Get("URL").New(link.Call("getAttribute", "href").JS, link.Get("baseURI").JS)
	isAnchor := withoutHash(there) == withoutHash(here) && strings.Contains(there.Get("href").Text(), "#")
	sameSite := strings.HasPrefix(there.Get("href").Text(), here.Get("origin").Text()+"/")
	if h.mode == ModeHash && !isAnchor || h.mode == ModeHistory && (isAnchor || !sameSite) {
		return "", false
	}
	return h.addressOf(there)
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
