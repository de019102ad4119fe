package live

import "slices"

// An Attribute is the state of one attribute.
type Attribute struct {
	Name, Value string
	Present     bool
}

// Patch writes now in place of a, if they differ, and remembers it. Classes that other scripts added stay.
//
// A control that the user has edited no longer follows its value, checked or selected attribute, so with isControl set
// the property is written too.
func (a *Attribute) Patch(doc Document, n Node, now Attribute, isControl bool) {
	old := *a
	*a = now
	switch {
	case old.Present == now.Present && old.Value == now.Value:
		return
	case now.Name == "class":
		doc.ReplaceClasses(n, old.Value, now.Value, now.Present)
	case now.Present:
		doc.SetAttribute(n, now.Name, now.Value)
	default:
		if isControl && now.Name == "value" {
			doc.SetProperty(n, "value", "") // first, since on a checkbox or button it writes the attribute
		}
		doc.RemoveAttribute(n, now.Name)
	}
	switch {
	case !isControl:
	case now.Name == "value" && now.Present:
		doc.SetProperty(n, "value", now.Value)
	case now.Name == "checked" || now.Name == "selected":
		doc.SetProperty(n, now.Name, now.Present)
	}
}

// An AttributeSet is the attributes that a part of a start tag has written.
type AttributeSet []Attribute

// Patch makes the set equal to now, in which each name occurs once. See [Attribute.Patch].
func (s *AttributeSet) Patch(doc Document, n Node, now []Attribute, isControl bool) {
	kept := (*s)[:0]
	for _, old := range *s {
		if indexOf(now, old.Name) >= 0 {
			kept = append(kept, old)
		} else {
			old.Patch(doc, n, Attribute{Name: old.Name}, isControl)
		}
	}
	for _, attribute := range now {
		i := indexOf(kept, attribute.Name)
		if i < 0 {
			i, kept = len(kept), append(kept, Attribute{Name: attribute.Name})
		}
		kept[i].Patch(doc, n, attribute, isControl)
	}
	*s = kept
}

func indexOf(attributes []Attribute, name string) int {
	return slices.IndexFunc(attributes, func(a Attribute) bool { return a.Name == name })
}
