// Command datastar does the jobs of command host with templ and datastar-go, for one visitor. It patches the least that
// it can, and compresses only the table.
package main

import (
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"os"
	"strings"
	"syscall"

	"github.com/starfederation/datastar-go/datastar"
)

type row struct {
	id    int
	label string
}

var words = strings.Fields("brave calm dusty eager fuzzy amber blue coral green indigo anchor badger candle drum falcon garden otter")

func label(n int) string { return words[n*7%17] + " " + words[n*n%13] + " " + words[n*n*n%11] }

func main() {
	var (
		count, lastID int
		rows          []row
	)
	http.HandleFunc("/add", func(w http.ResponseWriter, r *http.Request) {
		count++
		check(datastar.NewSSE(w, r).PatchElementTempl(counterView(count)))
	})
	http.HandleFunc("/create", func(w http.ResponseWriter, r *http.Request) {
		rows = make([]row, 1000)
		for i := range rows {
			lastID++
			rows[i] = row{lastID, label(lastID)}
		}
		check(datastar.NewSSE(w, r, datastar.WithCompression(datastar.WithGzip())).PatchElementTempl(tableView(rows)))
	})
	http.HandleFunc("/edit", func(w http.ResponseWriter, r *http.Request) {
		lastID++
		rows[500].label = label(lastID)
		check(datastar.NewSSE(w, r).PatchElementTempl(cellView(rows[500])))
	})
	http.HandleFunc("/cpu", func(w http.ResponseWriter, _ *http.Request) {
		var usage syscall.Rusage
		check(syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
		fmt.Fprint(w, usage.Utime.Nano()+usage.Stime.Nano())
	})

	listener, err := net.Listen("tcp", "127.0.0.1:0")
	check(err)
	fmt.Println(listener.Addr())
	go func() { check(http.Serve(listener, nil)) }()
	_, _ = io.Copy(io.Discard, os.Stdin)
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
