//go:build !js

package main

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"strings"

	"github.com/livestache/livestache/tests/internal/bot"
	"github.com/livestache/livestache/tests/internal/relay"
)

const datastarPeer = "datastar"

// A job is one kind of update. For livestache it is the nth click of a widget, and for the peer a path.
type job struct {
	name, tag string
	nth       int
	path      string
	repeats   int
	shows     string // in the peer's answer
}

var jobs = []job{
	{"a counter's click", "x-counter", 0, "/add", 2000, "times</button>"},
	{"create 1,000 rows", "x-table", 0, "/create", 40, "</tbody>"},
	{"change one cell of them", "x-table", 1, "/edit", 2000, "</td>"},
}

// An updater is a server, and a client that reaches it through a relay.
type updater struct {
	name   string
	child  *child
	relay  *relay.Relay
	update func(job) error
}

// A cost is that of one update.
type cost struct{ toServer, toClient, microseconds float64 }

func compareUpdates(ctx context.Context, s settings) error {
	var updaters []*updater
	for _, kind := range [][2]string{{ours, "host"}, {datastarPeer, "testdata/datastar"}} {
		if !s.wants(kind[0]) {
			continue
		}
		u := &updater{name: kind[0]}
		var err error
		if u.child, err = startChild(ctx, kind[1]); err != nil {
			return err
		}
		defer u.child.stop()
		if u.relay, err = relay.Start(u.child.address); err != nil {
			return err
		}
		defer u.relay.Close()
		u.update = u.post
		if u.name == ours {
			if u.update, err = clicker(ctx, u.relay.URL); err != nil {
				return err
			}
		}
		updaters = append(updaters, u)
	}

	r := newReport("One update: bytes over TCP, and the server's processor time (targets: 64 bytes each way for a click or a cell)",
		"update", "to the server", "to the page", "µs")
	for _, j := range jobs {
		costs, err := interleave(ctx, s.rounds, updaters, func(u *updater) (cost, error) { return u.measure(j) })
		if err != nil {
			return fmt.Errorf("%s: %w", j.name, err)
		}
		for i, u := range updaters {
			r.add(j.name+": "+u.name,
				fixed(medianOf(costs[i], func(c cost) float64 { return c.toServer }), 0),
				fixed(medianOf(costs[i], func(c cost) float64 { return c.toClient }), 0),
				fixed(medianOf(costs[i], func(c cost) float64 { return c.microseconds }), 0))
		}
	}
	html, err := rowsAsHTML(ctx, updaters[0].child)
	if err != nil {
		return err
	}
	r.add("the HTML of 1,000 rows", "", fmt.Sprint(len(html)), "")
	r.add("the same, gzipped", "", fmt.Sprint(gzipped(html)), "")
	r.print()
	return nil
}

func (u *updater) measure(j job) (cost, error) {
	before := u.relay.Traffic()
	spent, err := u.child.spent(func() (err error) {
		for i := 0; i < j.repeats && err == nil; i++ {
			err = u.update(j)
		}
		return err
	})
	traffic, n := u.relay.Traffic().Since(before), float64(j.repeats)
	return cost{float64(traffic.ToServer) / n, float64(traffic.ToClient) / n, float64(spent.Microseconds()) / n}, err
}

// post sends far fewer headers than a browser would.
func (u *updater) post(j job) error {
	reply, err := http.Post(u.relay.URL+j.path, "application/json", strings.NewReader("{}"))
	if err != nil {
		return err
	}
	defer reply.Body.Close()
	body, _ := io.ReadAll(reply.Body) // the peer flushes its compressor, and never closes it
	if !strings.Contains(string(body), j.shows) {
		return fmt.Errorf("the answer to %s lacks %s", j.path, j.shows)
	}
	return nil
}

func clicker(ctx context.Context, url string) (func(job) error, error) {
	widgets := map[string]*bot.Widget{}
	for _, tag := range []string{"x-counter", "x-table"} {
		opened, err := openCrowd(ctx, url, tag, 1)
		if err != nil {
			return nil, err
		}
		widgets[tag] = opened.widgets[0]
	}
	return func(j job) error { return widgets[j.tag].Click(j.nth) }, nil
}

func rowsAsHTML(ctx context.Context, host *child) (html []byte, err error) {
	c, err := openCrowd(ctx, host.url(""), "x-table", 1)
	if err != nil {
		return nil, err
	}
	defer c.leave()
	err = c.widgets[0].Click(0)
	for words := strings.Fields(c.widgets[0].Text()); len(words) >= 4; words = words[4:] {
		html = fmt.Appendf(html, `<tr><td class="id">%s</td><td class="label">%s</td></tr>`, words[0], strings.Join(words[1:4], " "))
	}
	return html, err
}
