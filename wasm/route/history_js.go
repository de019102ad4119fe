package route

import (
	"cmp"
	"strings"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/wasm/internal/window"
)

// What history.state says of an entry.
const (
	// Its position. A move that is refused has to be taken back, and not all browsers say how far the user went.
	positionKey = "livestachePosition"
	// In hash mode, the address that was shown when a plain anchor made the entry.
	addressKey = "livestacheAddress"
)

type browserHistory struct {
	mode     Mode
	seen     entry // the current one, when it was last looked at
	writer   addressWriter
	scroller scroller
}

type entry struct {
	address  string
	position int
	href     string
	key      string // from the Navigation API, if there is one
	count    int    // of all entries
}

func defaultHistory(mode Mode) history {
	h := &browserHistory{mode: mode, seen: entry{position: -1}}
	h.writer.history = h
	return h
}

func (h *browserHistory) current() (string, int) {
	if late := h.writer.late; late != nil {
		return late.address, late.position
	}
	state := window.Get("history").Get("state")
	address, isRoute := h.addressOf(window.Get("location"))
	if !isRoute {
		address = cmp.Or(state.Get(addressKey).Text(), h.seen.address, address)
	}
	stamp, stamped := state.Get(positionKey).Int()
	h.see(address, h.locate(stamp, stamped))
	if !stamped {
		_ = h.write("replaceState", address, h.seen.position, nil) // on failure, later entries are still counted from here
	}
	return address, h.seen.position
}

// locate returns the position of the current entry, whose stamp another script may have wiped or copied.
func (h *browserHistory) locate(stamp int, stamped bool) int {
	if steps, ok := stepsFrom(h.seen.key); ok {
		return h.seen.position + steps
	}
	switch {
	case stamped:
		return stamp
	case h.seen.href == currentHref() && h.seen.count == entryCount():
		return h.seen.position
	}
	return h.seen.position + 1 // the browser has made it
}

// stepsFrom asks the Navigation API how far the current entry is from the one with key.
func stepsFrom(key string) (steps int, ok bool) {
	current := currentEntry()
	if key == "" || current.Get("key").Text() == key {
		return 0, key != ""
	}
	now, _ := current.Get("index").Int()
	entries := window.Get("navigation").Call("entries")
	for e := entries.Call("pop"); e.Truthy(); e = entries.Call("pop") {
		if e.Get("key").Text() == key {
			then, _ := e.Get("index").Int()
			return now - then, true
		}
	}
	return 0, false
}

func (h *browserHistory) see(address string, position int) {
	h.seen = entry{address, position, currentHref(), currentEntry().Get("key").Text(), entryCount()}
}

func currentEntry() window.Value { return window.Get("navigation").Get("currentEntry") }

func currentHref() string { return window.Get("location").Get("href").Text() }

func entryCount() int {
	count, _ := window.Get("history").Get("length").Int()
	return count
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

func (h *browserHistory) push(address string) error    { return h.writer.push(address) }
func (h *browserHistory) replace(address string) error { return h.writer.replace(address) }

// urlOf returns a whole URL, which a base element cannot redirect. It keeps the page's user and password, as it must.
func (h *browserHistory) urlOf(address string) string {
	if h.mode == ModeHash {
		address = "#" + address
	}
	return window.Get("URL").New(address, window.Get("document").Get("URL").JS).Get("href").Text()
}

// write calls pushState or replaceState. A nil url stays as it is.
func (h *browserHistory) write(method, address string, position int, url any) error {
	history, state := window.Get("history"), window.Get("Object").New()
	before := history.Get("state")
	if method == "replaceState" { // other scripts may keep things there
		state = window.Get("Object").Call("assign", state.JS, before.JS)
	}
	window.Get("Reflect").Call("set", state.JS, positionKey, position)
	if h.mode == ModeHash {
		window.Get("Reflect").Call("set", state.JS, addressKey, address)
	}
	if err := history.Call(method, state.JS, "", url).Err; err != nil {
		return err
	}
	if history.Get("state").JS.Equal(before.JS) {
		return errIgnored
	}
	h.see(address, position)
	return nil
}

func (h *browserHistory) move(delta int) {
	compute.Batch(h.writer.catchUp)
	window.Get("history").Call("go", delta)
}

func (h *browserHistory) reveal(fragment string, how revealing) {
	// In hash mode the router usually serves only a part of the page.
	h.scroller.reveal(fragment, how, h.mode == ModeHistory)
}

func (h *browserHistory) watch(r *Router) (stop func()) {
	stopMoves := window.Listen("popstate", func(window.Value) {
		go func() {
			compute.Batch(func() {
				h.writer.drop() // it was meant for another entry
				h.scroller.cancel()
			})
			r.moved()
		}()
	})
	stopClicks := watchLinks(func(click window.Value) (address string, ok bool) {
		there, ok := linkTarget(click)
		if !ok || isAnchor(there) != (h.mode == ModeHash) {
			return "", false
		}
		address, ok = h.addressOf(there)
		return address, ok && (h.mode == ModeHash || r.handles(address))
	}, func(address string) { reportFailure(r.Navigate(address)) })
	return func() {
		stopMoves()
		stopClicks()
		h.scroller.cancel()
		h.writer.catchUp()
		h.writer.drop()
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
