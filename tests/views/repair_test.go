package views

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
)

func TestAnElementThatTheParserCopiesStaysLive(t *testing.T) {
	for source, want := range map[string]string{
		`<ul><li><b class="{{u}}" on:click="note(u)">x<li>y</ul>`:         `<ul><li><b class="%[1]s">x</b></li><li><b class="%[1]s">y</b></li></ul>`,
		`<b title="{{u}}" on:click="note(u)"><div>x</b></div>`:            `<b title="%[1]s"></b><div><b title="%[1]s">x</b></div>`,
		`<p><b {{#if u}}lang="{{u}}" on:click="note(u)"{{/if}}>x<p>{{u}}`: `<p><b lang="%[1]s">x</b></p><p><b lang="%[1]s">%[1]s</b></p>`,
	} {
		t.Run(source, func(t *testing.T) {
			j, u := &journal{}, observe.NewValue("one")
			p := mount(t, source, names{"u": u, "note": j.Note})
			p.shows(fmt.Sprintf(want, "one"))
			before := p.identities("b")
			u.Set("two")
			p.shows(fmt.Sprintf(want, "two"))
			assert.Equal(t, before, p.identities("b"))
			p.click("li + li b, div > div b, b + div b, p + p b")
			assert.Equal(t, "two", j.take())
		})
	}
}

func TestNoscriptHoldsOnlyText(t *testing.T) {
	data := object(t, `{"v": "a<", "raw": "<NOSCRIPT><img src=\"raw.png\"></NOSCRIPT>"}`)
	p := mount(t, `<noscript><style>p{color:red}</style><img src="{{v}}.png">{{v}}</noscript><noscript><img src="s.png"></noscript>{{{raw}}}<p>{{v}}</p>`, data)
	data.Set("v", "b&")
	assert.Zero(t, p.count("img, style"))
	assert.Equal(t, `<style>p{color:red}</style><img src="b&amp;.png">b&amp;`, p.text("noscript"))
	assert.Equal(t, p.executed(), p.html())
}

func TestARegionKeepsItsNodesWhileItKeepsItsShape(t *testing.T) {
	for _, source := range []string{
		`<p>{{#url}}<a href="{{url}}">{{/url}}<input>{{#url}}</a>{{/url}}</p>`,
		`{{#if url}}<a href="{{url}}">{{else}}<b>{{/if}}<input>{{#if url}}</a>{{else}}</b>{{/if}}`,
		`{{#with link}}{{#to}}<a href="{{.}}">{{/to}}{{/with}}<input>{{#link.to}}</a>{{/link.to}}`,
		`{{#let to=url}}{{#to}}<a href="{{.}}">{{/to}}{{/let}}<input></a>`,
		`{{>open url}}<input></a>`,
		`<ul>{{#each items}}<li>{{#url}}<a href="{{.}}"><input></a>{{/url}}{{/each}}</ul>`,
		`<b><p>misnested</b></p>{{#url}}<input title="{{.}}">{{/url}}`,
		`<ul><li><b>left open<li>{{url}}</ul><input>`,
		`<table><tr><td><input></td></tr>astray {{url}}</table>`,
	} {
		t.Run(source, func(t *testing.T) {
			url := observe.NewValue("/a")
			data := names{"url": url, "link": names{"to": url}, "items": []int{1}}
			p := mount(t, source, data, stache.WithPartials(map[string]string{"open": `<a href="{{.}}">`}))
			before := p.identities("input")
			assert.Equal(t, work{Writes: 1}, p.cost(func() { url.Set("/b") }))
			assert.Equal(t, before, p.identities("input"))
			assert.Contains(t, p.html(), "/b")
			assert.Equal(t, p.executed(), p.html())
		})
	}
}

func TestRowsSurviveEditsInATableWithoutATbody(t *testing.T) {
	const row = `<tr><td><input></td><td>{{label}}</td></tr>`
	partials := stache.WithPartials(map[string]string{"row": row + "\n", "open": "<main>"})
	for _, source := range []string{
		`<table>{{#each rows}}` + row + `{{/each}}</table>`,
		"<table>\n  <thead><tr><th>n</th></tr></thead>\n  {{#each rows}}\n    " + row + "\n  {{/each}}\n</table>",
		"<table>\n {{#each rows}}\n  {{#if label}}\n   {{>row}}\n  {{/if}}\n {{/each}}\n <!-- sum -->\n <tfoot></tfoot></table>",
		`<table> {{#if rows}} {{#rows}} ` + row + `{{/rows}}{{else}} <tr><th>none</th></tr>{{/if}} <tr><th>last</th></tr></table>`,
		`<table>{{#each rows}} {{#if label}}<tr class="a">{{else}}<tr>{{/if}}<td><input></td></tr>{{/each}}</table>`,
		`{{>open}}<table>{{#each rows}} ` + row + `{{/each}}</table></main>`,
	} {
		t.Run(source, func(t *testing.T) {
			m := newTable(2)
			p := mount(t, source, m, partials)
			kept, around := p.identities("input"), p.identities("table")
			for _, edit := range []func(){
				func() {},
				func() { m.Rows.Append(m.make(1)...) },
				func() { m.Rows.Splice(0, 0, m.make(1)...) },
				func() { m.Rows.At(0).Label.Set("") },
				func() { m.Rows.Move(0, 3) },
				func() { m.Rows.Splice(2, 2) },
			} {
				edit()
				require.Equal(t, p.executed(), p.html())
				assert.Subset(t, p.identities("input"), kept)
			}
			for _, size := range []int{0, 1} {
				m.Rows.Replace(m.make(size)...)
				assert.Equal(t, p.executed(), p.html())
			}
			assert.Equal(t, around, p.identities("table"))
		})
	}
}

func TestARefusedWriteNamesItsPlace(t *testing.T) {
	data := observe.NewValue[any]("fine")
	p := mount(t, "{{#each items}}\n<p title=\"a\" own:from=\"data\"></p>{{/each}}", names{"items": []int{1}, "data": data})
	data.Set(make(chan int))
	assert.ErrorContains(t, p.takeErrors(), "template:2:14: ")
}
