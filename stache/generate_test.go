package stache_test

import (
	"fmt"
	"strings"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
)

// A generator turns bytes into templates, data and changes. When they run out, it makes the simplest choices.
type generator struct {
	choices []byte
	maps    []*observe.Map
	lists   []*observe.List[any]
}

func (g *generator) intn(n int) int {
	if len(g.choices) == 0 {
		return 0
	}
	choice := int(g.choices[0])
	g.choices = g.choices[1:]
	return choice % n
}

func pick[T any](g *generator, from ...T) T { return from[g.intn(len(from))] }

var keys = []string{"a", "b", "c", "xs"}

func (g *generator) path() string {
	key := pick(g, keys...)
	return pick(g, key, key, key, key, ".", "./"+key, "../"+key, key+"."+pick(g, keys...), "xs.1", "xs.length", "@root."+key,
		"@index", "@key", "@last", "_c", "v")
}

// Each form has a * for more of the same kind, a ~ for text, an ^ for attributes, and a % for a path. A ? is the same
// path each time.
var (
	sectionForms = []string{
		"{{#%}}*{{/}}", "{{^%}}*{{/}}", "{{#if %}}*{{else}}*{{/if}}", "{{#each %}}*{{else}}*{{/each}}", "{{#each xs}}*{{/each}}",
		"{{#xs}}*{{/xs}}", "{{#xs}}{{a}}{{#c}}{{b}}{{/c}}*{{/xs}}", "{{#each xs key=a}}*{{/each}}", "{{#for(v of xs)}}*{{/for}}", "{{#with %}}*{{/with}}", "{{#let v=%}}*{{/let}}",
		"{{#eq % %}}*{{else if %}}*{{/eq}}", "{{#twice %}}*{{/twice}}",
		`{{#switch %}}{{#case 1 "x"}}*{{/case}}{{#default}}*{{/default}}{{/switch}}`,
	}
	textForms      = []string{"", "x", " ", "{{%}}", "{{%}}", "&amp;", "\n", "{{>text}}"}
	attributeForms = []string{
		"", ` title="~"`, ` class="k ~"`, ` hidden="{{%}}"`, ` lang='~'`, ` dir={{%}}`, ` href="~"`, ` id="i"`, ` style="top:{{%}}"`, " {{>attribute}}",
	}
	markupForms = []string{
		"", "~", "{{%}}", "{{{%}}}", "<div^>*</div>", "<span^>*</span>", "<br^>", "{{>leaf}}", "{{>tree %}}", "{{>*a}}", "<!--~-->",
		"<textarea>~</textarea>", "<pre>*</pre>", "<p>~</p>", "<ul>{{#each xs}}<li>*</li>{{/each}}</ul>", "<svg><g^>~</g></svg>",
		"<table><tbody>{{#xs}}<tr><td>*</td></tr>{{/xs}}</tbody></table>", "<table>{{#each xs}}<tr><td>*</td></tr>{{/each}}</table>",
		"{{#if ?}}<section^>{{/if}}*{{#if ?}}</section>{{/if}}", "{{>open}}*{{>close}}", "<h{{#if ?}}1{{else}}2{{/if}}>~</h{{#if ?}}1{{else}}2{{/if}}>",
		`<select value:bind="a">{{#each xs}}<option>{{.}}</option>{{/each}}</select>`, `<input value:bind="b">`, "<style>~</style>",
		"<table> {{#each xs}} {{#if %}}\n<tr><td>*</td></tr> {{/if}}{{else}} {{/each}} {{#%}} {{>row}}{{/}}\n</table>",
		"<table>{{#%}} {{#if %}}<tr^>{{else}}<tr>{{/if}}<td>~</td></tr>{{/}} <tr><td></td></tr></table>", "<noscript><i^>~</i></noscript>",
		`{{#?}}<a href="{{.}}">{{/?}}~{{#?}}</a>{{/?}}`, "<ol><li><b^>~<li>{{%}}</ol>~</b>", "<u^><div>~</u>~</div>",
		"{{<layout}}{{$main}}*{{/main}}{{/layout}}", "<ul>{{#xs}}<li>~{{/xs}}</ul>",
	}
	generatedPartials = map[string]string{
		"text": "{{b}}'", "attribute": `rel="{{c}}"`, "leaf": "<i>{{a}}</i>", "tree": "{{#./xs}}({{>tree}}){{/./xs}}",
		"row": " <tr><td>{{a}}</td></tr>", "open": "<article>", "close": "</article>", "x": "{{b}}", "y": "<u>{{c}}</u>", "layout": "<nav>{{$main}}{{/main}}</nav>",
	}
)

func (g *generator) template(forms []string, depth int) string {
	var out strings.Builder
	for range 1 + g.intn(3) {
		form := pick(g, forms...)
		if depth > 0 && g.intn(3) == 2 {
			form = pick(g, sectionForms...)
		} else if depth < -1 {
			break
		}
		same := g.path()
		for i, c := range form {
			switch {
			case c == '*' && !strings.HasSuffix(form[:i], "{{>"):
				out.WriteString(g.template(forms, depth-1))
			case c == '~':
				out.WriteString(g.template(textForms, min(depth, 1)))
			case c == '^' && form[i-1] != '{':
				out.WriteString(g.template(attributeForms, min(depth, 1)))
			case c == '%':
				out.WriteString(g.path())
			case c == '?':
				out.WriteString(same)
			default:
				out.WriteRune(c)
			}
		}
	}
	return out.String()
}

func (g *generator) value(depth int) any {
	switch kind := g.intn(6); {
	case kind == 5:
		r := g.record(depth)
		return pick[any](g, r, &r, r.Xs)
	case depth > 0 && kind == 1:
		return g.object(depth - 1)
	case depth > 0 && kind == 2:
		return g.list(depth - 1)
	}
	return pick[any](g, "x", "y", "", 0, 1, 2.5, true, false, nil, "<em>é</em>", `"&'`, "\nz", "javascript:z", "a b")
}

// A record has the plain fields that Execute reads by a short cut.
type record struct {
	A  string
	B  int
	C  bool
	Xs []record
}

func (g *generator) record(depth int) record {
	r := record{A: pick(g, "x", "", "<em>é</em>", `"&'`, "\nz", "javascript:z"), B: g.intn(3) - 1, C: g.intn(2) == 1}
	for range min(depth+1, g.intn(3)) {
		r.Xs = append(r.Xs, g.record(depth-1))
	}
	return r
}

func (g *generator) object(depth int) *observe.Map {
	m := new(observe.Map)
	for _, key := range keys[:3] {
		if g.intn(4) < 3 {
			m.Set(key, g.value(depth))
		}
	}
	if depth > 0 {
		m.Set("xs", g.list(depth-1))
	}
	g.maps = append(g.maps, m)
	return m
}

func (g *generator) items(depth int) (items []any) {
	for range g.intn(4) {
		if g.intn(2) == 1 {
			items = append(items, g.object(depth))
		} else {
			items = append(items, g.value(depth))
		}
	}
	return items
}

func (g *generator) list(depth int) *observe.List[any] {
	l := observe.NewList(g.items(depth)...)
	g.lists = append(g.lists, l)
	return l
}

// change makes a change, and says what it was.
func (g *generator) change(root *observe.Map) (what string) {
	m, l, key := pick(g, root, pick(g, g.maps...)), pick(g, g.lists...), pick(g, keys...)
	if own, ok := root.Get("xs").(*observe.List[any]); ok && g.intn(2) == 0 {
		l = own
	}
	switch kind, n := g.intn(9), l.Len(); {
	case kind == 1:
		m.Delete(key)
		return "delete " + key
	case kind == 2 || kind == 3:
		at := g.intn(n + 1)
		l.Splice(at, g.intn(n-at+1), g.items(1)...)
		return fmt.Sprint("splice at ", at)
	case kind == 4 && n > 0:
		l.Move(g.intn(n), g.intn(n))
		return "move"
	case kind == 5:
		compute.Batch(func() { what = "batch(" + g.change(root) + ", " + g.change(root) + ")" })
		return what
	case kind == 7:
		m.Set("xs", g.record(1).Xs)
		return "records in xs"
	case kind == 6:
		m.Set("xs", observe.NewList(append(g.items(0), l.Slice()[g.intn(n+1):]...)...))
		return "replace xs"
	}
	m.Set(key, g.value(1))
	return "set " + key
}
