//go:build !js

package storage

var local Memory
