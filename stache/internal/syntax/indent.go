package syntax

import "strings"

// A variant is a body with its lines indented.
type variant struct {
	indent    string
	firstLine bool
	body      *Body
	next      *variant
}

// Indented returns b with indent before each line, or each but the first. The same arguments give the same body.
func (b *Body) Indented(indent string, firstLine bool) *Body {
	if indent == "" {
		return b
	}
	for {
		known := b.variants.Load()
		for v := known; v != nil; v = v.next {
			if v.indent == indent && v.firstLine == firstLine {
				return v.body
			}
		}
		body := b.reindent("", indent)
		if !firstLine && len(body.Nodes) > 0 && body.Nodes[0].Kind == Text && body.Nodes[0].StartsLine {
			body.Nodes[0].Text = strings.TrimPrefix(body.Nodes[0].Text, indent)
		}
		if b.variants.CompareAndSwap(known, &variant{indent, firstLine, body, known}) {
			return body
		}
	}
}

// reindent returns a copy of b in which each line has lost one prefix and gained another.
func (b *Body) reindent(strip, add string) *Body {
	if b == nil {
		return nil
	}
	change := func(line string) string { return add + strings.TrimPrefix(line, strip) }
	out := &Body{Nodes: make([]*Node, len(b.Nodes))}
	for i, original := range b.Nodes {
		n := *original
		switch {
		case n.Kind == Text:
			lines := strings.SplitAfter(n.Text, "\n")
			for j, line := range lines {
				if j == 0 && n.StartsLine || j > 0 && line != "" { // the next node marks a line that begins with it
					lines[j] = change(line)
				}
			}
			n.Text = strings.Join(lines, "")
		case n.Kind == Block || n.Kind == Partial && n.StartsLine:
			n.Indent = change(n.Indent)
		}
		n.Body, n.Else = n.Body.reindent(strip, add), n.Else.reindent(strip, add)
		out.Nodes[i] = &n
	}
	return out
}
