package route

import "github.com/livestache/livestache/compute"

// A history is a list of addresses with a current entry. An address is a path, query and fragment.
type history interface {
	// current returns the address and the position of the current entry.
	current() (address string, position int)
	// push adds an entry after the current one, in place of any that were there.
	push(address string) error
	// replace changes the address of the current entry.
	replace(address string) error
	// move goes back or forward, now or soon, if there is such an entry.
	move(delta int)
	// reveal scrolls to the start of a new page, or to the fragment.
	reveal(fragment string, how revealing)
	// watch tells r of moves and of clicks on links.
	watch(r *Router) (stop func())
}

// A revealing says what came before the location that is revealed.
type revealing int

const (
	firstVisit revealing = iota
	otherPath
	samePath
)

// memoryHistory is the history of tests and servers.
type memoryHistory struct {
	entries  []string
	position int
	router   *Router
}

func (h *memoryHistory) current() (string, int) { return h.entries[h.position], h.position }

func (h *memoryHistory) push(address string) error {
	h.position++
	h.entries = append(h.entries[:h.position], address)
	return nil
}

func (h *memoryHistory) replace(address string) error {
	h.entries[h.position] = address
	return nil
}

func (h *memoryHistory) move(delta int) {
	var listener *Router
	compute.Batch(func() {
		if to := h.position + delta; to >= 0 && to < len(h.entries) {
			h.position, listener = to, h.router
		}
	})
	if listener != nil {
		listener.moved()
	}
}

func (*memoryHistory) reveal(string, revealing) {}

func (h *memoryHistory) watch(r *Router) (stop func()) {
	h.router = r
	return func() { h.router = nil }
}
