package stache_test

import (
	"io/fs"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/stachetest"
)

type countedFS struct {
	fs.FS
	opened map[string]int
}

func (c countedFS) Open(name string) (fs.File, error) {
	c.opened[name]++
	return c.FS.Open(name)
}

func files(pairs ...string) countedFS {
	all := fstest.MapFS{}
	for i := 0; i < len(pairs); i += 2 {
		all[pairs[i]] = &fstest.MapFile{Data: []byte(pairs[i+1])}
	}
	return countedFS{all, map[string]int{}}
}

func TestPartialsFromFiles(t *testing.T) {
	root := files(
		"pages/home.html", `{{>row}}{{>../row}}{{>/parts/card}}{{>*which}}{{>*which}}`,
		"pages/row.html", "near ", "row.html", "top ", "parts/card.html", "{{>row}}", "parts/row.html", "beside ", "pages/late.html", "late ")
	template, err := stache.CompileFS(root, "pages/home.html")
	require.NoError(t, err)
	for range 2 {
		got, err := execute(template, names{"which": "late"})
		require.NoError(t, err)
		assert.Equal(t, "near top beside late late ", got)
	}
	for name, times := range root.opened {
		assert.Equal(t, 1, times, name)
	}
	renders(t, "top ", `{{>row}}`, nil, stache.WithPartialsFS(root), stache.WithExtension(".html"))
}

func TestPartialsNeverLeaveTheRoot(t *testing.T) {
	root := stache.WithPartialsFS(files("a.stache", "a"))
	_, err := stache.Compile(`{{>../a}}`, root)
	require.ErrorContains(t, err, "outside the root")
	fails(t, `{{>*name}}`, names{"name": "x/../../a"}, []string{"outside the root"}, root)
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	utf16 := func(text string) string {
		encoded := []byte{0xff, 0xfe}
		for _, r := range text {
			encoded = append(encoded, byte(r), byte(r>>8))
		}
		return string(encoded)
	}
	for _, text := range []string{"é\n{{#v}}\nx\n{{/v}}\n", "\ufeffé\r\n{{#v}}\r\nx\r\n{{/v}}\r\n", utf16("é\r\n{{#v}}\nx\n{{/v}}\n")} {
		renders(t, "é\nx\n", `{{>p}}`, names{"v": true}, stache.WithPartialsFS(files("p.stache", text)))
	}
}

func TestInlinePartials(t *testing.T) {
	outside := partials("p", "outside", "user", "{{>p}}")
	template := compile(t, `{{>p}} {{=p}}one{{/p}}{{>p}} {{>user}} {{=p}}two{{/p}}{{>p}}`, outside)
	for range 2 {
		got, err := execute(template, nil)
		require.NoError(t, err)
		assert.Equal(t, "outside one one two", got)
	}
}

func TestRecursivePartials(t *testing.T) {
	tree := object(t, `{"n": 1, "kids": [{"n": 2, "kids": [{"n": 3}]}]}`)
	renders(t, "123", `{{>t}}`, tree, partials("t", `{{n}}{{#./kids}}{{>t}}{{/./kids}}`))

	endless := compile(t, `{{>t}}`, partials("t", `{{#kids}}{{>t}}{{/kids}}`), stache.WithLimits(stache.Limits{Depth: 500}))
	_, err := execute(endless, tree)
	require.ErrorIs(t, err, stache.ErrLimit)
	assert.ErrorContains(t, err, `partial "t"`)
}

func TestADynamicPartialMayLeaveAnElementOpen(t *testing.T) {
	head, n := observe.NewValue("plain"), observe.NewValue(1)
	template := compile(t, `<div>{{>*head}}{{n}}</div><hr>`, partials("plain", "<i></i>", "open", "<section>"))
	view := stachetest.Mount(t, template, names{"head": head, "n": n})
	head.Set("open")
	n.Set(2)
	assert.Equal(t, "<div><section>2</section></div><hr>", view.HTML())
	head.Set("plain")
	assert.Equal(t, "<div><i></i>2</div><hr>", view.HTML())
}
