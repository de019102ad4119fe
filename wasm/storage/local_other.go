//go:build !js

package storage

func local() Store { return new(Memory) }
