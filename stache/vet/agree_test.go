package vet_test

import (
	"cmp"
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/stache/vet"
)

var seed = flag.Uint64("seed", 1, "of the random types and templates")

// TestVetAgreesWithStrictMode makes a program of random types and templates, and both vets and runs it. Every value in
// it is true and every list has an item, so that the run reaches each tag.
func TestVetAgreesWithStrictMode(t *testing.T) {
	t.Parallel()
	const typeCount, caseCount = 30, 2000
	g := &generator{Rand: rand.New(rand.NewPCG(*seed, 0))}
	var declarations, cases strings.Builder
	for range typeCount {
		declarations.WriteString(g.declareType())
	}
	var templates []string
	for range caseCount {
		root := g.IntN(typeCount)
		templates = append(templates, g.template([]*shape{g.types[root]}, 3))
		fmt.Fprintf(&cases, "func init() { try(stache.MustCompile(`%s`, stache.WithStrict()), new%d()) }\n", templates[len(templates)-1], root)
	}
	const header = "package main; import \"github.com/livestache/livestache/stache\"\n"
	dir := newModule(t, map[string]string{"main.go": harness + declarations.String(), "cases.go": header + cases.String()})

	run := exec.CommandContext(t.Context(), "go", "run", "-gcflags=-N -l", ".")
	run.Dir, run.Stderr = dir, t.Output()
	out, err := run.Output()
	require.NoError(t, err)
	var failures []string
	require.NoError(t, json.Unmarshal(out, &failures))
	require.Len(t, failures, caseCount)

	report, err := vet.Check(t.Context(), vet.Options{Dir: dir})
	require.NoError(t, err)
	findings, unchecked := byCase(report.Findings), byCase(report.Unchecked)
	var agreeWrong, agreeRight, unknown int
	for i, failure := range failures {
		switch {
		case failure == "unreached": // a section was empty after all, as for a struct whose fields are hidden
		case findings[i] != "" && failure == "":
			t.Errorf("false alarm in %s\n%s", templates[i], findings[i])
		case findings[i] != "":
			agreeWrong++
		case failure == "":
			agreeRight++
		case unchecked[i] != "":
			unknown++
		default:
			t.Errorf("vet passed %s\n%s", templates[i], failure)
		}
	}
	t.Logf("both fail %d, both pass %d, and vet says that it cannot tell for %d that fail", agreeWrong, agreeRight, unknown)
	assert.Greater(t, min(agreeWrong, agreeRight), caseCount/10)
	assert.Less(t, unknown, caseCount/10)
}

func byCase(notes []vet.Note) map[int]string {
	messages := map[int]string{}
	for _, n := range notes {
		if n.File == "cases.go" {
			messages[n.Line-2] += n.String() + "\n"
		}
	}
	return messages
}

const harness = `package main

import (
	"encoding/json"
	"fmt"
	"iter"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/stachetest"
)

var failures []string

func main() { json.NewEncoder(os.Stdout).Encode(failures) }

type recorder struct {
	testing.TB
	failure  string
	cleanups []func()
}

func (r *recorder) Helper()                           {}
func (r *recorder) Log(...any)                        {}
func (r *recorder) Error(args ...any)                 { r.failure += fmt.Sprint(args...) }
func (r *recorder) Cleanup(f func())                  { r.cleanups = append(r.cleanups, f) }
func (r *recorder) Errorf(format string, args ...any) { r.failure += fmt.Sprintf(format, args...) }
func (r *recorder) Fatalf(format string, args ...any) { r.Errorf(format, args...); panic(r) }

func try(view *stache.Template, data any) {
	r := new(recorder)
	defer func() {
		if p := recover(); p != nil && p != r {
			panic(p)
		}
		for _, f := range slices.Backward(r.cleanups) {
			f()
		}
		failures = append(failures, r.failure)
	}()
	mounted := stachetest.Mount(r, view, data).Strict()
	for _, button := range mounted.FindAll("button") {
		button.Click()
	}
	if r.failure == "" && len(mounted.FindAll("hr")) > 0 {
		r.failure = "unreached"
	}
}

var _ = func() bool {
	helpers.RegisterSimple("upper", strings.ToUpper)
	return true
}()

type Box[T any] struct{ Item T }

type Labelled[T any] struct {
	observe.Value[T]
	Label string
}

func labelled[T any](v T) *Labelled[T] {
	l := &Labelled[T]{Label: "1"}
	l.Set(v)
	return l
}

var _ iter.Seq[int]
var _ = compute.Batch
`

// A shape is what the generator remembers of a type, to write paths that often exist.
type shape struct {
	number int
	names  []string
	inner  []*shape // for each name, the struct that is somewhere behind it, or nil
	suffix []string // what leads to that
}

type generator struct {
	*rand.Rand
	types []*shape
}

func pick[T any](g *generator, options ...T) T { return options[g.IntN(len(options))] }

var goNames = []string{"Name", "ID", "URLPath", "Item", "Length", "Count", "Get", "Label", "Url", "URL", "secret"}

// A holder is a way for a field to hold a value V of type T.
type holder struct{ typ, fill, suffix string }

var holders = []holder{
	{"T", "F = V", ""}, {"T", "F = V", ""},
	{"observe.Value[T]", "F.Set(V)", ""},
	{"*observe.Value[T]", "F = observe.NewValue(V)", ""},
	{"*compute.Compute[T]", "F = compute.New(func() T { return V })", ""},
	{"func() T", "F = func() T { return V }", ""},
	{"Box[T]", "F.Item = V", ".item"},
	{"*Labelled[T]", "F = labelled(V)", ""},
	{"[]T", "F = []T{V}", ".0"},
	{"[1]T", "F[0] = V", ".0"},
	{"observe.List[T]", "F.Append(V)", ".0"},
	{"iter.Seq[T]", "F = slices.Values([]T{V})", ""},
	{"map[int]T", "F = map[int]T{0: V}", ".0"},
	{"map[string]T", `F = map[string]T{"k": V}`, ".k"},
	{"any", "F = V", ""},
}

// element returns a type for a member, and a value of it.
func (g *generator) element() (typ, value string, inner *shape) {
	if len(g.types) == 0 || g.IntN(2) == 0 {
		basic := pick(g, [2]string{"int", "1"}, [2]string{"string", `"1"`}, [2]string{"bool", "true"})
		return basic[0], basic[1], nil
	}
	inner = g.types[g.IntN(min(len(g.types), 12))] // so that values stay small
	if g.IntN(4) == 0 {
		return fmt.Sprintf("T%d", inner.number), fmt.Sprintf("*new%d()", inner.number), inner
	}
	return fmt.Sprintf("*T%d", inner.number), fmt.Sprintf("new%d()", inner.number), inner
}

func (g *generator) declareType() string {
	s := &shape{number: len(g.types)}
	var fields, fills, methods strings.Builder
	add := func(name string, inner *shape, suffix string) {
		s.names, s.inner, s.suffix = append(s.names, name), append(s.inner, inner), append(s.suffix, suffix)
	}
	for _, i := range g.Perm(min(len(g.types), 8))[:min(len(g.types), g.IntN(3))] {
		star, deref := "", "*"
		if g.IntN(2) == 0 {
			star, deref = deref, star
		}
		fmt.Fprintf(&fields, "%sT%d %s\n", star, i, pick(g, "", "", "", "`stache:\"-\"`"))
		fmt.Fprintf(&fills, "t.T%d = %snew%d()\n", i, deref, i)
		for j, name := range g.types[i].names {
			add(name, g.types[i].inner[j], g.types[i].suffix[j])
		}
	}
	for _, i := range g.Perm(len(goNames))[:2+g.IntN(4)] {
		name := goNames[i]
		typ, value, inner := g.element()
		receiver := fmt.Sprintf("(%sT%d)", pick(g, "", "*"), s.number)
		if g.IntN(4) == 0 {
			params := pick(g, "", "", "n int", "n int, s ...string")
			fmt.Fprintf(&methods, "func %s %s(%s) %s { return %s }\n", receiver, name, params, typ, value)
			add(name, inner, "")
		} else {
			h := pick(g, holders...)
			tag := pick(g, "", "", "", "", `json:"name"`, `json:"url,omitempty"`, `stache:"name"`, `stache:"-"`, `json:"-"`)
			fmt.Fprintf(&fields, "%s %s `%s`\n", name, strings.ReplaceAll(h.typ, "T", typ), tag)
			fills.WriteString(strings.NewReplacer("Values", "Values", "Value", "Value", "F", "t."+name, "V", value, "T", typ).Replace(h.fill) + "\n")
			add(name, inner, h.suffix)
		}
		if g.IntN(6) == 0 {
			fmt.Fprintf(&methods, "func %s Set%s(string) {}\n", receiver, name)
		}
	}
	g.types = append(g.types, s)
	return fmt.Sprintf("type T%[1]d struct {\n%[2]s}\nfunc new%[1]d() *T%[1]d {\nt := new(T%[1]d)\n%[3]sreturn t\n}\n%[4]s",
		s.number, fields.String(), fills.String(), methods.String())
}

// path returns one that is likely to exist in the contexts, and the struct that it is likely to lead to.
func (g *generator) path(contexts []*shape) (path string, end *shape) {
	end = contexts[len(contexts)-1]
	if g.IntN(8) == 0 {
		return pick(g, "_i", "@root.name", "length", "x", "x.name", "label", "../name", "./id", "@first", "@last"), end
	} else if g.IntN(4) == 0 {
		end, path = pick(g, contexts...), pick(g, "", "", "", "../", "./")
	}
	for {
		i := g.IntN(len(end.names))
		name := end.names[i]
		path += pick(g, name, name, name, strings.ToLower(name), strings.ToLower(name[:1])+name[1:])
		if end.inner[i] == nil || g.IntN(3) > 0 {
			return path + pick(g, "", "", "", "", "", "", "", "", ".length", ".label"), cmp.Or(end.inner[i], end)
		}
		path, end = path+end.suffix[i]+".", end.inner[i]
	}
}

func (g *generator) template(contexts []*shape, depth int) string {
	path, end := g.path(contexts)
	if depth == 0 || g.IntN(2) == 0 {
		return strings.ReplaceAll(pick(g,
			"{{#if P}}{{/if}}", "{{#if P}}{{/if}}", "{{not P}}", "{{#if (P 1)}}{{/if}}", "{{#if P()}}{{/if}}", "{{upper P}}",
			`<button on:click="P(1)"></button>`, `<button on:click="P.set(1)"></button>`, `<input value:to="P">`,
		), "P", path)
	}
	section := pick(g,
		"{{#P}}B{{/}}", "{{#P}}B{{/}}", "{{#with P}}B{{/}}", "{{#each P}}B{{else}}<hr>{{/}}", "{{#if P}}B{{/}}",
		"{{#let x=P}}{{#if x}}B{{/}}{{/}}", "{{#each P as x}}B{{else}}<hr>{{/}}", "{{#for(x of P)}}B{{else}}<hr>{{/}}",
		"{{=N}}B{{/N}}{{>N P}}")
	body := g.template(append(slices.Clip(contexts), end), depth-1)
	return strings.NewReplacer("P", path, "B", body, "N", fmt.Sprint("p", depth)).Replace(section)
}
