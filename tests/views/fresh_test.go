package views

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
)

// A specimen is a generated template of controls or media, and the ways in which its data can change.
type specimen struct {
	*rand.Rand
	data    *observe.Map
	changes []func()
}

func pick[T any](s *specimen, choices ...T) T { return choices[s.IntN(len(choices))] }

// name returns a new name in the data, which takes one of the values after another.
func (s *specimen) name(values ...any) string {
	name := fmt.Sprint("v", len(s.changes))
	change := func() { s.data.Set(name, pick(s, values...)) }
	change()
	s.changes = append(s.changes, change)
	return name
}

// attribute writes an attribute in one of the ways that a template can. An empty value leaves it out, where that can be.
func (s *specimen) attribute(name string, values ...any) string {
	switch s.IntN(5) {
	case 0:
		return fmt.Sprintf(`%s="%v"`, name, pick(s, values...))
	case 1, 2:
		return fmt.Sprintf(`{{#if %[2]s}}%[1]s="{{%[2]s}}"{{/if}}`, name, s.name(values...))
	}
	return fmt.Sprintf(`%s="{{%s}}"`, name, s.name(values...))
}

func (s *specimen) flag(name string) string { return s.attribute(name, true, false) }

// model gives a property its values by an attribute or a binding.
func (s *specimen) model(property string, values ...any) string {
	if s.IntN(2) == 0 {
		return s.attribute(property, values...)
	}
	return fmt.Sprintf(`%s:%s="%s"`, property, pick(s, "bind", "from"), s.name(values...))
}

func (s *specimen) tag(name string, attributes ...string) string {
	s.Shuffle(len(attributes), func(i, j int) { attributes[i], attributes[j] = attributes[j], attributes[i] })
	return "<" + name + " " + strings.Join(attributes, " ") + ">"
}

// each repeats a body for a list whose items come, go and trade places.
func (s *specimen) each(body string, item func() any) string {
	name, items := fmt.Sprint("v", len(s.changes)), observe.NewList(item(), item())
	s.data.Set(name, items)
	s.changes = append(s.changes,
		func() { items.Splice(0, 0, item()) },
		func() { items.Swap(0, items.Len()-1) },
		func() { items.Splice(s.IntN(items.Len()), min(1, items.Len()-1)) })
	return "{{#each " + name + "}}" + body + "{{/each}}"
}

var specimens = map[string]func(*specimen) string{
	"range": func(s *specimen) string {
		return s.tag("input", `type="range"`, s.model("value", 5, 33, 70, 150),
			s.attribute("min", "", 2, 40), s.attribute("max", "", 10, 200), s.attribute("step", "", 7, "any"))
	},
	"type": func(s *specimen) string {
		return s.tag("input", s.attribute("type", "", "text", "number", "range", "date", "color", "email", "hidden", "checkbox", "submit"),
			s.model("value", "", "12", "150", " a@b , c@d ", "2024-02-29", "#00ff80"), s.flag("multiple"), s.attribute("max", "", 200))
	},
	"checks": func(s *specimen) (source string) {
		for range 3 {
			source += s.tag("input", s.attribute("type", "radio", "radio", "checkbox"), s.attribute("name", "", "a", "b"), s.model("checked", true, false))
		}
		return source
	},
	"rows": func(s *specimen) string {
		name, radios := s.name("a", "b"), ""
		for _, value := range []string{"y", "n"} {
			radios += s.tag("input", `type="radio"`, `name="{{`+name+`}}{{@index}}"`, `value="`+value+`"`, `checked:bind="answer"`)
		}
		return s.each(radios, func() any {
			row := new(observe.Map)
			answer := func() { row.Set("answer", pick(s, "y", "n", "")) }
			answer()
			s.changes = append(s.changes, answer)
			return row
		})
	},
	"select": func(s *specimen) string {
		count := 0
		rows := s.each("<option>{{.}}</option>", func() any { count++; return count })
		options := []string{
			rows, s.tag("option", s.flag("selected"), s.flag("disabled")) + "a</option>",
			s.tag("optgroup", s.flag("disabled")) + s.tag("option", s.flag("selected")) + "b</option></optgroup>",
		}
		s.Shuffle(len(options), func(i, j int) { options[i], options[j] = options[j], options[i] })
		return s.tag("select", s.flag("multiple"), s.attribute("size", "", 1, 3)) + strings.Join(options, "") + "</select>"
	},
	"bound select": func(s *specimen) string {
		return s.tag("select", s.flag("multiple"), s.attribute("size", "", 3), `value:bind="`+s.name("a", "b", []string{"a", "b"})+`"`) +
			"<option>a</option>" + s.each("<option>{{.}}</option>", func() any { return s.Int() }) + "<option>b</option></select>"
	},
	"textarea": func(s *specimen) string {
		name := s.name("", "a", "\nb\r\nc")
		return pick(s, `<textarea value:bind="`+name+`"></textarea>`, `<textarea>{{`+name+`}}</textarea>`)
	},
}

// holdToFresh compares the state of a specimen's elements, after each of some changes, with that of the elements which
// the document parses from Execute. Wait, if any, lets them load first.
func holdToFresh(t *testing.T, seed uint64, generate func(*specimen) string, properties map[string][]string, wait func(*page)) {
	s := &specimen{Rand: rand.New(rand.NewPCG(seed, 0)), data: new(observe.Map)}
	source := generate(s)
	template := stache.MustCompile(source)
	p := mount(t, `<form id="live">`+source+`</form><form id="fresh"></form>`, s.data)
	var history []string
	for range 7 {
		json, _ := observe.ToJSON(s.data)
		history = append(history, string(json))
		var markup strings.Builder
		require.NoError(t, template.Execute(&markup, s.data))
		p.setProperty("#fresh", "innerHTML", markup.String())
		if wait != nil {
			wait(p)
		}
		require.Equal(t, p.stateOf("#fresh", properties), p.stateOf("#live", properties), "%s\n%s", source, strings.Join(history, "\n"))
		compute.Batch(func() {
			for i := 0; len(s.changes) > 0 && i <= s.IntN(4); i++ {
				pick(s, s.changes...)()
			}
		})
	}
}

// stateOf returns the markup in a form, and the properties that its children have for their tag.
func (p *page) stateOf(form string, properties map[string][]string) []string {
	state := []string{fmt.Sprint(p.property(form, "innerHTML"))}
	for tag, all := range properties {
		for i := range p.count(form + ">" + tag) {
			for _, name := range all {
				state = append(state, fmt.Sprintf("%s %d %s=%q", tag, i, name, fmt.Sprint(p.property(fmt.Sprintf("%s>%s:nth-of-type(%d)", form, tag, i+1), name))))
			}
		}
	}
	slices.Sort(state)
	return state
}

func TestControlsEqualAFreshRender(t *testing.T) {
	properties := map[string][]string{"input": {"value", "checked"}, "select": {"value", "selectedIndex"}, "textarea": {"value"}}
	seeds := uint64(10)
	if browserName == "memory" {
		seeds = 50
	}
	for name, generate := range specimens {
		for seed := range seeds {
			t.Run(fmt.Sprint(name, " ", seed), func(t *testing.T) { holdToFresh(t, seed, generate, properties, nil) })
		}
	}
}
