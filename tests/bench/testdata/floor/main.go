//go:build js && wasm

// Command floor is the least that an engine like livestache can weigh: safejs, and methods found by name.
package main

import (
	"reflect"

	"github.com/hack-pad/safejs"
)

type counter struct{ count int }

func (c *counter) Add() int {
	c.count++
	return c.count
}

func main() {
	model := reflect.ValueOf(new(counter))
	call, err := safejs.FuncOf(func(_ safejs.Value, args []safejs.Value) any {
		name, err := args[0].String()
		if err != nil {
			return err.Error()
		}
		return model.MethodByName(name).Call(nil)[0].Interface()
	})
	if err != nil {
		panic(err)
	}
	if err := safejs.Global().Set("call", call); err != nil {
		panic(err)
	}
	select {}
}
