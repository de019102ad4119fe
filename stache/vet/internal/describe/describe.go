// Package describe makes the outline of a program from the calls that define its elements. It is package widget for
// types, and a test holds the two together.
package describe

import (
	"go/types"
	"reflect"
	"slices"
	"strconv"

	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/internal/outline"
	"github.com/livestache/livestache/stache/vet/internal/flow"
	"github.com/livestache/livestache/stache/vet/internal/model"
)

// A Describer gathers an outline.
type Describer struct {
	outline.Program
	// Comment returns the comment on a declaration.
	Comment func(types.Object) string

	table     model.Table
	typeNames map[string]string // in TypeScript, for each Go type that has one
	doubtful  map[string]bool   // the tags that are defined in several ways, or in one that is not known
}

// Add adds the elements and mounts among some uses of templates.
func (d *Describer) Add(program *flow.Program, uses []flow.Use) {
	if d.doubtful == nil {
		d.doubtful, d.typeNames = map[string]bool{}, map[string]string{}
	}
	for _, use := range uses {
		switch h := use.Host; {
		case h == nil:
		case !h.Known || h.IsElement && use.Model.Resolve().HasOpenNames():
			d.doubt(h.Name)
		case h.IsElement:
			d.addElement(d.element(program, use))
		case !slices.Contains(d.Mounts, h.Name):
			d.Mounts = append(d.Mounts, h.Name)
		}
	}
}

func (d *Describer) doubt(tag string) {
	d.Partial, d.doubtful[tag] = true, true
	d.Elements = slices.DeleteFunc(d.Elements, func(e outline.Element) bool { return e.Tag == tag })
}

func (d *Describer) addElement(e outline.Element) {
	i := slices.IndexFunc(d.Elements, func(known outline.Element) bool { return known.Tag == e.Tag })
	switch {
	case d.doubtful[e.Tag]:
	case i < 0:
		d.Elements = append(d.Elements, e)
	case d.Elements[i].Served == e.Served && !reflect.DeepEqual(d.Elements[i], e):
		d.doubt(e.Tag)
	}
}

func (d *Describer) element(program *flow.Program, use flow.Use) outline.Element {
	h, held := use.Host, use.Model.Deref()
	e := outline.Element{Tag: h.Name, FormValue: h.FormValue, Served: use.Kind != flow.InBrowser}
	if named, ok := held.Type.(*types.Named); ok {
		e.Comment = d.Comment(named.Obj())
	}
	for _, m := range d.table.Members(use.Model, false) {
		name := m.Name()
		place, _ := d.table.Get(use.Model, name)
		isProperty, isWritable := d.asProperty(place)
		if isWritable || !place.Exact() { // an interface may hold an observable
			e.Observed = append(e.Observed, names.Attributes(name)...)
		}
		if isProperty && (!h.Restricted || slices.Contains(h.Public, name) || name == h.FormValue) {
			member := outline.Member{Name: name, Type: d.typeOf(place.Called(), true), Comment: d.Comment(m.Object)}
			e.Properties = append(e.Properties, outline.Property{Member: member, ReadOnly: !isWritable})
			e.Events = append(e.Events, outline.Member{Name: name + "-changed", Type: member.Type})
		}
	}
	for _, name := range h.Public {
		place, _ := d.table.Get(use.Model, name)
		if place.Member == nil || place.Signature() == nil {
			continue
		} else if isProperty, _ := d.asProperty(place); !isProperty {
			e.Methods = append(e.Methods, d.method(name, place))
		}
	}
	for _, event := range program.Events(held.Type) {
		if !slices.ContainsFunc(e.Events, func(known outline.Member) bool { return known.Name == event.Name }) {
			e.Events = append(e.Events, outline.Member{Name: event.Name, Type: d.typeOf(model.Of(event.Detail), false)})
		}
	}
	return e
}

func (d *Describer) asProperty(p model.Place) (isProperty, isWritable bool) {
	isWritable = d.table.HasSetter(p) || p.Called().IsObservable() && d.table.Access(p) == model.Writable
	return isWritable || p.Deref().IsReadable(), isWritable
}

func (d *Describer) method(name string, p model.Place) outline.Method {
	signature := p.Signature()
	m := outline.Method{Member: outline.Member{Name: name, Type: "void", Comment: d.Comment(p.Member.Object)}}
	if results := signature.Results(); results.Len() > 0 && model.TypeString(results.At(0).Type()) != "error" {
		m.Type = d.typeOf(model.Result(signature), true)
	}
	for i, param := range slices.Collect(signature.Params().Variables()) {
		parameter := outline.Member{Name: param.Name(), Type: d.typeOf(model.Of(param.Type()), true)}
		if parameter.Name == "" || parameter.Name == "_" || slices.Contains(reservedWords, parameter.Name) {
			parameter.Name = "arg" + strconv.Itoa(i+1)
		}
		if signature.Variadic() && i == signature.Params().Len()-1 {
			parameter = outline.Member{Name: "..." + parameter.Name, Type: d.arrayOf(model.Of(param.Type().(*types.Slice).Elem()))}
		}
		if !model.IsContext(param.Type()) {
			m.Parameters = append(m.Parameters, parameter)
		}
	}
	return m
}
