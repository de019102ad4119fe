package live

// A Text is what a text node, a comment or an element without other children holds.
type Text string

// Patch writes now in place of t, if they differ, and reports whether they did.
func (t *Text) Patch(doc Document, n Node, now string) (changed bool) {
	if string(*t) == now {
		return false
	}
	*t = Text(now)
	doc.SetText(n, now)
	return true
}
