//go:build !js

package wasm

import (
	"errors"

	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache"
)

var errNoPage = errors.New(`there is no page outside a browser: build the program with "stache build", or test it with stachetest`)

func mount(string, *stache.Template, any) (*live.View, error) { return nil, errNoPage }

func define(string) {}

func run() {}

func sourceOf(string) (string, error) { return "", errNoPage }

func host(string) (live.Element, error) { return live.Element{}, errNoPage }

func stats() Counts { return Counts{} }
