//go:build !js

package main

import (
	"encoding/binary"
	"errors"
	"strings"
)

// The sections of a module that are read: https://webassembly.github.io/spec/core/binary/modules.html#sections
const (
	customSection = 0
	codeSection   = 10
	dataSection   = 11
)

// A wasmFile is the parts of a module that Go's linker wrote, with the names of its functions.
type wasmFile struct {
	functions []wasmFunction
	data      []byte
}

type wasmFunction struct {
	name string
	code []byte
}

func readWasm(content []byte) (*wasmFile, error) {
	const magicAndVersion = 8
	var f wasmFile
	var code, names wasmReader
	for r := wasmReader(content[magicAndVersion:]); len(r) > 0; {
		id, section := r.number(), r.sized()
		switch {
		case id == codeSection:
			code = section
		case id == dataSection:
			f.data = section
		case id == customSection && string(section.sized()) == "name":
			section.number() // Go writes one subsection: the names of functions
			names = section.sized()
		}
	}
	count := code.number()
	if names.number() != count {
		return nil, errors.New("the module does not name all its functions")
	}
	for range count {
		names.number() // the function's index
		f.functions = append(f.functions, wasmFunction{string(names.sized()), code.sized()})
	}
	return &f, nil
}

// A wasmReader is what remains to be read.
type wasmReader []byte

func (r *wasmReader) number() uint64 {
	value, size := binary.Uvarint(*r)
	*r = (*r)[size:]
	return value
}

// sized reads a length, and then that many bytes.
func (r *wasmReader) sized() wasmReader {
	size := r.number()
	part := (*r)[:size]
	*r = (*r)[size:]
	return part
}

// symbolName spells an import path as the linker does in the names of functions.
func symbolName(path string) string { return strings.NewReplacer("/", "_", "-", "_").Replace(path) }
