//go:build !(amd64 || arm64 || wasm)

package goroutine

import "runtime"

// ID returns a non-zero number that no other running goroutine has.
func ID() uintptr {
	var trace [40]byte
	var id uintptr
	for _, c := range trace[len("goroutine "):runtime.Stack(trace[:], false)] {
		if c < '0' || c > '9' {
			break
		}
		id = id*10 + uintptr(c-'0')
	}
	return id
}
