//go:build unix

// Command host is the server that the benchmarks load. It is a process of its own, so that its time and memory can be
// told from its clients'. It prints its address, and ends with its standard input.
package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	_ "net/http/pprof"
	"os"
	"runtime"
	"strings"
	"syscall"
	"time"

	"github.com/coder/websocket"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/server"
	"github.com/livestache/livestache/stache"
)

type counter struct {
	Count  observe.Value[int]
	Shared *observe.Value[string]
}

func (c *counter) Add() { c.Count.Update(func(n int) int { return n + 1 }) }

type row struct {
	ID    int
	Label observe.Value[string]
}

type table struct {
	Rows   observe.List[*row]
	lastID int
}

func (t *table) Create() {
	rows := make([]*row, 1000)
	for i := range rows {
		t.lastID++
		rows[i] = &row{ID: t.lastID}
		rows[i].Label.Set(label(t.lastID))
	}
	t.Rows.Replace(rows...)
}

func (t *table) Edit() {
	t.lastID++
	t.Rows.At(500).Label.Set(label(t.lastID))
}

var words = strings.Fields("brave calm dusty eager fuzzy amber blue coral green indigo anchor badger candle drum falcon garden otter")

func label(n int) string { return words[n*7%17] + " " + words[n*n%13] + " " + words[n*n*n%11] }

const (
	counterView = `<button on:click="add()">Clicked {{count}} times</button>`
	tableView   = `<button on:click="create()">Create</button><button on:click="edit()">Edit</button>` +
		`<table><tbody>{{#each rows}}<tr><td class="id">{{id}}</td><td class="label">{{label}}</td></tr>{{/each}}</tbody></table>`
)

func main() {
	shared := observe.NewValue("")
	newCounter := func(*server.Session) (any, error) { return &counter{Shared: shared}, nil }
	h := server.New(server.WithLimits(server.Limits{EventRate: 1e6}))
	h.Define("x-counter", stache.MustCompile(counterView), newCounter)
	h.Define("x-shared", stache.MustCompile(counterView+"{{shared}}"), newCounter)
	h.Define("x-table", stache.MustCompile(tableView), func(*server.Session) (any, error) { return new(table), nil })

	http.Handle("/live/", h)
	http.HandleFunc("/echo", echo)
	http.HandleFunc("/write", func(_ http.ResponseWriter, r *http.Request) { shared.Set(r.FormValue("text")) })
	http.HandleFunc("/cpu", serveCPU)
	http.HandleFunc("/memory", func(w http.ResponseWriter, _ *http.Request) { serveMemory(w, h) })

	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(listener.Addr())
	go func() { log.Fatal(http.Serve(listener, nil)) }()
	_, _ = io.Copy(io.Discard, os.Stdin)
}

// echo is the least that a server can do with a socket.
func echo(w http.ResponseWriter, r *http.Request) {
	conn, err := websocket.Accept(w, r, nil)
	if err != nil {
		return
	}
	for err == nil {
		var data []byte
		if _, data, err = conn.Read(context.Background()); err == nil {
			err = conn.Write(context.Background(), websocket.MessageText, data)
		}
	}
	_ = conn.CloseNow()
}

// serveCPU answers with the nanoseconds of processor time so far.
func serveCPU(w http.ResponseWriter, _ *http.Request) {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // fails only for another process
	fmt.Fprint(w, usage.Utime.Nano()+usage.Stime.Nano())
}

func serveMemory(w http.ResponseWriter, h *server.Handler) {
	for range 4 { // pools, cleanups and stacks each take more than one
		runtime.GC()
		time.Sleep(10 * time.Millisecond)
	}
	var m runtime.MemStats
	runtime.ReadMemStats(&m)
	_ = json.NewEncoder(w).Encode(map[string]any{
		"Heap": m.HeapAlloc, "Stacks": m.StackInuse, "Goroutines": runtime.NumGoroutine(), "Sessions": h.Stats().Sessions,
	})
}
