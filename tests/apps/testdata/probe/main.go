// Probe shows the state of a router, a stored value and a resource, and has controls for all that they do.
package main

import (
	"context"
	"fmt"
	"log/slog"
	"time"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/wasm"
	"github.com/livestache/livestache/wasm/console"
	"github.com/livestache/livestache/wasm/remote"
	"github.com/livestache/livestache/wasm/route"
	"github.com/livestache/livestache/wasm/storage"
)

var view = stache.MustCompile(`
<a id="one" href="{{router.href("/app/item/{id}", 1)}}"><b>one</b></a>
<a id="two" href="{{router.href("/app/item/{id}", "Zoë 2")}}?tab=b">two</a>
<a id="old" href="{{router.href("/app/old/3")}}">old</a>
<a id="lazy" href="{{router.href("/app/lazy")}}">lazy</a>
<a id="deep" href="{{router.href("/app/long")}}#end">deep</a>
<a id="away" href="{{router.href("/elsewhere")}}">away</a>
<span on:click.stop="log()"><a id="stopped" href="{{router.href("/app/item/4")}}">stopped</a></span>
<span on:click.stop.prevent="log()"><a id="prevented" href="{{router.href("/app/item/5")}}">prevented</a></span>
<input id="search" value:bind="search">
<a id="anchor" href="#note">anchor</a>
<input id="locked" type="checkbox" checked:bind="locked">
<p id="route">{{router.current}} {{#if router.notFound}}not found{{/if}} {{#if router.pending}}pending{{/if}}</p>
<p id="refusals">{{refusals}}</p>
<div id="outlet">{{router.outlet}}</div>

<input id="note" value:bind="note"> <p id="echo">{{note}}</p> <p id="stored">{{stored.err}}</p>
<button id="overwrite" on:click="stored.overwrite()">overwrite</button>

<input id="url" value:bind="url">
<p id="data">{{data.value}} {{#if data.pending}}pending{{/if}} {{data.err}}</p>
<button id="save" on:click="data.save(note)">save</button>
<button id="post" on:click="post()">post</button> <p id="posted">{{posted}}</p> <p id="total">{{data.header("X-Total")}}</p>
<button id="reload" on:click="data.reload()">reload</button>
<button id="cancel" on:click="data.cancel()">cancel</button>

<button id="log" on:click="log()">log</button>
<button id="close" on:click="close()">close</button>`)

type probe struct {
	Router   *route.Router
	Locked   observe.Value[bool]
	Refusals observe.Value[int]
	Note     observe.Value[string]
	Stored   *storage.Item
	URL      observe.Value[string]
	Data     *remote.Resource[string]
	Posted   observe.Value[string]
	client   *remote.Client
}

func (p *probe) Search() string { return p.Router.Query("q") }

func (p *probe) SetSearch(text string) {
	if err := p.Router.Replace("?q=" + text); err != nil {
		panic(err)
	}
}

func (p *probe) Post() {
	p.Posted.Set(fmt.Sprint(p.client.Do(context.Background(), "POST", p.URL.Get(), p.Note.Get(), nil)))
}

func (p *probe) guard(_ context.Context, _, _ route.Location, next func() error) error {
	if p.Locked.Get() {
		p.Refusals.Update(func(n int) int { return n + 1 })
		return route.ErrRefused
	}
	return next()
}

func (p *probe) Log() {
	log := slog.New(console.NewHandler(&slog.HandlerOptions{Level: slog.LevelDebug}))
	log.Debug("100%s", "n", 1)
	log.Warn("careful")
}

func (p *probe) Close() {
	p.Router.Close()
	p.Stored.Close()
}

func main() {
	host := must(wasm.Host("#app"))
	mode, client := route.ModeHistory, new(remote.Client)
	if _, ok := host.Attribute("data-hash"); ok {
		mode = route.ModeHash
	}
	if _, ok := host.Attribute("data-cookies"); ok {
		client.Transport = remote.SendWithCookies
	}
	if timeout, ok := host.Attribute("data-timeout"); ok {
		client.Timeout = must(time.ParseDuration(timeout))
	}

	p := &probe{Router: route.New(mode), client: client}
	p.Router.Add(route.Route{Pattern: "/app", Children: []route.Route{
		{Pattern: "/{$}", Template: stache.MustCompile("home")},
		{Pattern: "/old/{id}", Redirect: "/app/item/{id}"},
		{Pattern: "/item/{id}", Template: stache.MustCompile(`<i>item {{param("id")}}</i>`)},
		{Pattern: "/long", Template: stache.MustCompile(`<svg height="5000"></svg><p id="end">end</p>`)},
		{Pattern: "/lazy", Load: func(ctx context.Context) (*stache.Template, error) {
			return client.Template(ctx, "/held/lazy.stache")
		}},
	}})
	p.Router.Use(p.guard)
	if err := p.Router.Start(); err != nil {
		panic(err)
	}
	p.Stored = storage.Persist(storage.Local(), "note", &p.Note)
	p.Data = remote.New[string](context.Background(), client, p.URL.Get)
	must(wasm.Mount("#app", view, p))
	wasm.Run()
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
