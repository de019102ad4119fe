//go:build js

package main

import (
	"context"
	"fmt"
	"time"

	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/wasm"
	"github.com/livestache/livestache/wasm/remote"
)

type mode string

type point struct {
	X     int `json:"x"`
	Label string
}

// A model has what any test's template needs.
type model struct {
	Name      observe.Value[string]   `json:"name"`
	Note      observe.Value[string]   `json:"note"`
	Size      observe.Value[string]   `json:"size"`
	N         observe.Value[int]      `json:"n"`
	ZoomLevel observe.Value[float64]  `json:"zoomLevel"`
	On        observe.Value[bool]     `json:"on"`
	Mode      observe.Value[mode]     `json:"mode"`
	Point     observe.Value[point]    `json:"point"`
	Words     observe.Value[[]string] `json:"words"`
	Rows      observe.List[string]    `json:"rows"`

	host live.Element
}

// journal has what all models have noted. It is plain, so that noting changes no view.
var journal = []string{}

func (m *model) Log(what any) { journal = append(journal, fmt.Sprint(what)) }

func (m *model) Add() { m.N.Update(func(n int) int { return n + 1 }) }

func (m *model) Emit(event string) { m.host.Dispatch(event, point{m.N.Get(), m.Name.Get()}) }

func (m *model) Crash() {
	m.Note.Set("about to crash")
	var nobody *model
	nobody.Add()
}

// Load blocks its handler.
func (m *model) Load() error {
	m.On.Set(true)
	defer m.On.Set(false)
	return new(remote.Client).Do(context.Background(), "GET", "/note", nil, &m.Note)
}

func (m *model) CountInBackground() {
	go func() {
		for range 3 {
			time.Sleep(time.Millisecond)
			m.Add()
		}
	}()
}

// Garble sets text that is not UTF-8, which JSON could not bring here.
func (m *model) Garble() { m.Name.Set("a\xff\xe4\xb8") }

func (m *model) Unsendable() any { return func() {} }

// ClickThrough goes around the document, so that the event arrives while its own handler is running.
func (m *model) ClickThrough(e live.Element) error {
	m.Add()
	sibling, err := wasm.Node(e).Get("nextElementSibling")
	if err == nil {
		_, err = sibling.Call("click")
	}
	m.Add()
	return err
}

// Watch is an element callback.
func (m *model) Watch() func(live.Element) {
	return func(e live.Element) { e.On("pointerdown", func(*live.Event) { m.Add() }) }
}

func (m *model) OnConnect(ctx context.Context, host live.Element) {
	m.host = host
	if name := m.Name.Get(); name == "loud" {
		m.Log(fmt.Sprint("connect ", m.N.Get()))
		context.AfterFunc(ctx, func() { m.Log("context ended") })
	}
}

func (m *model) OnDisconnect() {
	if m.Name.Get() == "loud" {
		m.Log("disconnect")
	}
}
