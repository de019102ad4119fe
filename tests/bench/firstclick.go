//go:build !js

package main

import (
	"compress/gzip"
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/server"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/tests/internal/relay"
	"github.com/livestache/livestache/wasm/bundle"
)

const inWasm = "wasm"

// mobileLink has 1.6 Mbit/s. Unlike the throttling of a browser's tools, a relay also delays handshakes and sockets.
var mobileLink = relay.Link{RoundTrip: 150 * time.Millisecond, Rate: 200_000}

// clickingPage clicks its button as soon as there is one, and notes when that shows.
const clickingPage = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><script>
const answered = new Promise((resolve) => {
	let clicked;
	const look = () => {
		const button = document.querySelector("button");
		if (button?.textContent === "Clicked 1 times") resolve(performance.now());
		else if (button && !clicked && document.readyState === "complete") clicked = setTimeout(() => button.click());
	};
	new MutationObserver(look).observe(document, { subtree: true, childList: true, characterData: true });
	addEventListener("load", look);
});
</script>%s<script src="app.js"></script>`

type clickCounter struct{ Count observe.Value[int] }

func (c *clickCounter) Add() { c.Count.Update(func(n int) int { return n + 1 }) }

func compareFirstClicks(ctx context.Context, s settings) error {
	site, names, err := newCounterSite(ctx, s)
	if err != nil {
		return err
	}
	listening := httptest.NewServer(site)
	defer listening.Close()
	link, err := relay.Start(listening.Listener.Addr().String())
	if err != nil {
		return err
	}
	defer link.Close()
	link.Set(mobileLink)
	browser, stop, err := startChrome(ctx)
	if err != nil {
		return err
	}
	defer stop()

	type visit struct{ milliseconds, bytes float64 }
	visits, err := interleave(ctx, s.rounds, names, func(name string) (visit, error) {
		before := link.Traffic()
		took, err := timeFirstClick(browser, link.URL+"/"+name+"/")
		return visit{took, float64(link.Traffic().Since(before).ToClient)}, err
	})
	if err != nil {
		return err
	}
	r := newReport("A counter's first answered click, from an empty cache, at 1.6 Mbit/s and 150 ms (target: served, within 2.5 of solid)",
		"", "ms", "to "+names[0], "KB received")
	times := mapped(visits, func(all []visit) float64 { return medianOf(all, func(v visit) float64 { return v.milliseconds }) })
	for i, name := range names {
		r.add(name, fixed(times[i], 0), fixed(times[i]/times[0], 2), fixed(medianOf(visits[i], func(v visit) float64 { return v.bytes })/1000, 1))
	}
	r.print()
	return nil
}

// newCounterSite has a counter at /NAME/ for each of the names.
func newCounterSite(ctx context.Context, s settings) (_ http.Handler, names []string, _ error) {
	mux := http.NewServeMux()
	add := func(name string, program http.Handler, element func(*http.Request) (helpers.HTML, error)) {
		names = append(names, name)
		mux.Handle("/"+name+"/", program)
		mux.HandleFunc("/"+name+"/{$}", func(w http.ResponseWriter, r *http.Request) {
			markup, err := element(r)
			if err != nil {
				http.Error(w, err.Error(), http.StatusInternalServerError)
				return
			}
			fmt.Fprintf(w, clickingPage, markup)
		})
	}
	empty := func(*http.Request) (helpers.HTML, error) { return "<x-counter></x-counter>", nil }

	if s.wants("solid") {
		script, err := node(ctx, "peers/build.js", "peers/counter.jsx")
		if err != nil {
			return nil, nil, err
		}
		add("solid", http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Type", "text/javascript")
			w.Header().Set("Content-Encoding", "gzip")
			packer := gzip.NewWriter(w)
			_, _ = packer.Write(script) // a tab that has closed needs no answer
			packer.Close()
		}), empty)
	}
	h := server.New()
	h.Define("x-counter", stache.MustCompile(`<button on:click="add()">Clicked {{count}} times</button>`),
		func(*server.Session) (any, error) { return new(clickCounter), nil })
	add("served", h, empty)
	add("served-with-first-paint", h, func(r *http.Request) (helpers.HTML, error) { return h.Render(r, "x-counter", nil) })
	if s.wants(inWasm) {
		built, err := bundle.Build(ctx, bundle.Options{Package: counterProgram})
		if err != nil {
			return nil, nil, err
		}
		add(inWasm, built, empty)
	}
	return mux, names, nil
}

func timeFirstClick(browser context.Context, url string) (milliseconds float64, err error) {
	tab, closeTab := chromedp.NewContext(browser, chromedp.WithNewBrowserContext())
	defer closeTab()
	if err := chromedp.Do(tab); err != nil {
		return 0, err
	}
	tab, cancel := context.WithTimeout(tab, time.Minute)
	defer cancel()
	time.Sleep(500 * time.Millisecond) // a new tab is busy with itself
	if err := chromedp.Do(tab, chromedp.Navigate(url)); err != nil {
		return 0, err
	}
	return await[float64](tab, "answered")
}
