package shrink

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// programOf returns the packages of a main package with those declarations, and with a file to embed.
func programOf(t *testing.T, declarations string) []*listed {
	t.Helper()
	main := &listed{ImportPath: "example.test/app", Name: "main", Dir: t.TempDir(), GoFiles: []string{"main.go"}, EmbedFiles: []string{"view.stache"}}
	source, packages := "package main\n", []*listed{}
	for _, path := range []string{"embed", "io/fs", "os", engine + "/helpers", engine + "/live", engine + "/stache", engine + "/stache/widget", engine + "/wasm"} {
		if path != "embed" && !strings.Contains(declarations, filepath.Base(path)+".") {
			continue // an import alone can decide what is kept
		}
		source += "import \"" + path + "\";"
		main.Imports = append(main.Imports, path)
		packages = append(packages, &listed{ImportPath: path, Name: filepath.Base(path), Standard: len(path) < len(engine)})
	}
	require.NoError(t, os.WriteFile(filepath.Join(main.Dir, "main.go"), []byte(source+"\n"+declarations), 0o600))
	require.NoError(t, os.WriteFile(filepath.Join(main.Dir, "view.stache"), []byte("{{day.Weekday}}"), 0o600))
	return append(packages, main)
}

func TestWordsOfTextThatIsThereAtBuildTime(t *testing.T) {
	for _, declarations := range []string{
		`var view = stache.MustCompile("{{day." + "Weekday}}")`,
		`var text = "{{weekday}}"; var view = stache.MustCompile(text)`,
		"//go:embed view.stache\nvar text string\nvar view = stache.MustCompile(text)",
		"//go:embed view.stache\nvar text []byte\nvar view = stache.MustCompile(string(text))",
		"//go:embed *\nvar files embed.FS\nfunc main() { sub, _ := fs.Sub(files, `.`); stache.CompileFS(sub, os.Args[1]) }",
		`var partials = map[string]string{"a": "{{weekday}}"}; var option = stache.WithPartials(partials)`,
		`var option = widget.WithPublic("count", "weekday")`,
		`func helper(o *helpers.Options) { o.Scope.Get("day.weekday") }`,
	} {
		templates, dynamic := readTemplates(programOf(t, declarations))
		require.NoError(t, dynamic, declarations)
		assert.True(t, templates.Words["weekday"], declarations)
		assert.False(t, templates.Words["main"], declarations)
	}
}

func TestTextThatComesLaterKeepsAllMethods(t *testing.T) {
	const late = " is given text that is known only at run time"
	for declarations, why := range map[string]string{
		`var view = stache.MustCompile(os.Args[1])`:                                          "stache.MustCompile" + late,
		`func compile(text string) { stache.Compile(text) }`:                                 "stache.Compile" + late,
		`var compile = stache.Compile`:                                                       "stache.Compile" + late,
		`var text = "a"; func main() { text += "b"; stache.Compile(text) }`:                  "stache.Compile" + late,
		`var text = "a"; func main() { fill(&text); stache.Compile(text) }`:                  "stache.Compile" + late,
		`func main() { for _, text := range os.Args { stache.Compile(text) } }`:              "stache.Compile" + late,
		`func main() { p := map[string]string{}; p["a"] = "b"; stache.WithPartials(p) }`:     "stache.WithPartials" + late,
		`type remote struct{ fs.FS }; var option = stache.WithPartialsFS(remote{})`:          "stache.WithPartialsFS" + late,
		`var option = widget.WithPublic(os.Args...)`:                                         "widget.WithPublic" + late,
		`func main() { wasm.Template("#view") }`:                                             "wasm.Template " + compilesLate,
		`var wrap helpers.Lambda`:                                                            "helpers.Lambda " + compilesLate,
		`func helper(o *helpers.Options, name string) { o.Scope.Get(name) }`:                 "o.Scope " + readsLate,
		`func helper(o *helpers.Options) any { s := o.Scope; v, _ := s.Get("a"); return v }`: "o.Scope " + readsLate,
	} {
		_, dynamic := readTemplates(programOf(t, declarations))
		assert.ErrorContains(t, dynamic, "main.go:3: "+why, declarations)
	}
}

func TestAProgramThatHoldsAnElementCanWriteAnything(t *testing.T) {
	for declarations, want := range map[string]bool{
		`func main() { wasm.Mount("p", stache.MustCompile("<b>{{a}}</b>"), nil) }`:  false,
		`func focus(e live.Element) {}`:                                             true,
		`func main() { host, _ := wasm.Host("p"); host.SetAttribute("style", "") }`: true,
		`var view = stache.MustCompile("<b on:click=\"paint(@element)\"></b>")`:     true,
	} {
		templates, dynamic := readTemplates(programOf(t, declarations))
		require.NoError(t, dynamic, declarations)
		assert.Equal(t, want, templates.OpenMarkup, declarations)
	}
}

func TestNeededMethods(t *testing.T) {
	packages := programOf(t, "type model int\nfunc (model) Own() {}\nfunc (m *model) hidden() { func() {}() }\nfunc Free() {}")
	library := packages[0]
	library.Dir, library.GoFiles = t.TempDir(), []string{"library.go"}
	require.NoError(t, os.WriteFile(filepath.Join(library.Dir, "library.go"), []byte(`package embed
		func (T) Named() {}
		func (*T) SetNamed(int) {}
		func (T[K]) Unnamed() {}
		func (T) Paired() {}
		func (*T) SetPaired(int) {}
		func (*T) UnmarshalText([]byte) error`), 0o600))
	assert.Equal(t, []string{"Named", "Own", "Paired", "SetNamed", "SetPaired", "UnmarshalText"}, neededMethods(packages, map[string]bool{"named": true}))
}
