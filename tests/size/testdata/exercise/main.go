//go:build js

// Command exercise shows what could tell one kind of build from another: methods that only a template names, and all the
// ways in which Go leaves a function and comes back to it.
package main

import (
	"fmt"
	"math/big"
	"net/url"
	"runtime"
	"strings"
	"time"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/wasm"
)

var view = stache.MustCompile(`<ul>
	<li>{{day.yearDay}} {{day.AddDate(0, 1, 0).Month}} {{link.Query.Encode}} {{big.BitLen}} {{span.minutes}} {{hostname}}</li>
	<li>{{deepSum}} {{relay}} {{recovered}} {{caller}} {{loops}}</li>
	<li on:click="items.Move(0, 1)" id="items">{{#each items}}{{.}}{{/each}}</li>
</ul>`)

type model struct {
	*url.URL
	Day   time.Time
	Link  *url.URL
	Big   *big.Int
	Span  time.Duration
	Items *observe.List[string]

	DeepSum, Relay, Loops int
	Recovered, Caller     string
}

// deepSum moves its stack, is collected and yields, with pointers in its frames.
func deepSum(n int) int {
	if n == 0 {
		runtime.GC()
		return 0
	}
	if n%100 == 0 {
		runtime.Gosched()
	}
	held := []*int{&n}
	return deepSum(n-1) + *held[0]
}

func relay() (sum int) {
	numbers, done := make(chan int), make(chan struct{})
	go func() {
		defer close(done)
		for i := range 100 {
			numbers <- i
		}
		time.Sleep(time.Millisecond)
	}()
	for {
		select {
		case n := <-numbers:
			sum += n
		case <-done:
			return sum
		}
	}
}

func recovered(m *model) (text string) {
	for _, letter := range "ab" {
		defer func() { text += string(letter) }()
	}
	defer func() {
		_, isRuntime := recover().(runtime.Error)
		runtime.Gosched()
		text = fmt.Sprint(isRuntime)
	}()
	return m.Caller
}

func caller() string {
	pc, _, line, _ := runtime.Caller(0)
	return fmt.Sprint(runtime.FuncForPC(pc).Name(), ":", line)
}

// loops jumps in both directions, around indirect calls that yield.
func loops(steps ...func(int) int) (n int) {
outer:
	for i := range 20 {
		for j, step := range steps {
			switch {
			case i%3 == j:
				continue outer
			case i == 17:
				break outer
			}
			n = step(n)
		}
	}
	return n
}

func main() {
	link, _ := url.Parse("https://example.test:8/?b=2&a=1")
	m := &model{
		URL: link, Link: link, Day: time.Date(2024, 2, 29, 0, 0, 0, 0, time.UTC), Big: big.NewInt(1000), Span: 90 * time.Second,
		Items:   observe.NewList(strings.Fields("x y z")...),
		DeepSum: deepSum(1000), Relay: relay(), Recovered: recovered(nil), Caller: caller(),
		Loops: loops(func(n int) int { return n + 1 }, func(n int) int { runtime.Gosched(); return n * 2 }),
	}
	if _, err := wasm.Mount("main", view, m); err != nil {
		panic(err)
	}
	wasm.Run()
}
