package outline

import (
	"bytes"
	"encoding/json"
	"strings"

	"github.com/livestache/livestache/internal/names"
)

type object = map[string]any

// Manifest returns custom-elements.json, by https://github.com/webcomponents/custom-elements-manifest
func (p *Program) Manifest() []byte {
	declarations, exports := []object{}, []object{}
	for _, e := range p.Elements {
		declarations = append(declarations, e.declaration())
		exports = append(exports, object{
			"kind": "custom-element-definition", "name": e.Tag, "declaration": object{"name": e.className(), "module": "app.js"},
		})
	}
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	module := object{"kind": "javascript-module", "path": "app.js", "declarations": declarations, "exports": exports}
	_ = encoder.Encode(object{"schemaVersion": "1.0.0", "modules": []object{module}}) // only strings, lists and maps
	return out.Bytes()
}

func (e *Element) declaration() object {
	members, attributes, events := []object{}, []object{}, []object{}
	for _, p := range e.Properties {
		field := p.described(object{"kind": "field", "type": typeText(p.Type)})
		if p.ReadOnly {
			field["readonly"] = true
		} else {
			attribute := Member{Name: names.Attributes(p.Name)[0], Comment: p.Comment}
			field["attribute"] = attribute.Name
			attributes = append(attributes, attribute.described(object{"fieldName": p.Name, "type": typeText(p.Type)}))
		}
		members = append(members, field)
	}
	for _, m := range e.Methods {
		parameters := []object{}
		for _, parameter := range m.Parameters {
			name, isRest := strings.CutPrefix(parameter.Name, "...")
			parameters = append(parameters, object{"name": name, "type": typeText(parameter.Type), "rest": isRest})
		}
		members = append(members, m.described(object{
			"kind": "method", "parameters": parameters, "return": object{"type": typeText("Promise<" + m.Type + ">")},
		}))
	}
	for _, event := range e.Events {
		events = append(events, event.described(object{"type": typeText("CustomEvent<" + event.Type + ">")}))
	}
	return Member{Name: e.className(), Comment: e.Comment}.described(object{
		"kind": "class", "customElement": true, "tagName": e.Tag, "superclass": object{"name": "HTMLElement", "package": "global:"},
		"members": members, "attributes": attributes, "events": events,
	})
}

func typeText(text string) object { return object{"text": text} }

// described adds the name and the comment to o.
func (m Member) described(o object) object {
	o["name"] = m.Name
	if m.Comment != "" {
		o["description"] = m.Comment
	}
	return o
}
