package storage

import "errors"

// The usual reasons for which a [Store] fails, for [errors.Is].
var (
	ErrFull      = errors.New("the store is full")
	ErrForbidden = errors.New("the store may not be used")
)

// A Store holds text under keys. Its methods are called inside [compute.Batch], so they must not block.
type Store interface {
	// Get returns the text under key, and whether there is any.
	Get(key string) (text string, ok bool, err error)
	// Set stores text under key. If it fails, the old text stays.
	Set(key, text string) error
	// Remove deletes key, if it is there.
	Remove(key string) error
	// Watch calls fn when the text under key may have changed, until stop is called.
	Watch(key string, fn func()) (stop func())
}

// Local returns the page's localStorage. Outside a browser it returns a new [Memory] each time, so that a server which
// renders the program shows no visitor the data of another.
func Local() Store { return local() }
