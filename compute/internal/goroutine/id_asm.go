//go:build amd64 || arm64 || wasm

package goroutine

// ID returns a non-zero number that no other running goroutine has.
func ID() uintptr
