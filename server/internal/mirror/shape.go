package mirror

import (
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"weak"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/livestache/livestache/live"
)

// A Shape is a parsed fragment. All sessions share it.
type Shape struct {
	// Marked is the fragment with markers added to its custom elements, which may be widgets and then need handles. It
	// is nil if the fragment lacks none.
	Marked *live.Fragment
	// Customs has the names of the custom elements, by their distance from the first handle.
	Customs map[live.Node]string
	// Err says why the fragment could not be parsed. The shape is then empty.
	Err error

	nodes []shapeNode // in document order; the first is the parent of the top level
	slots []int       // the node of each handle, or -1
}

// A shapeNode is a node that each copy needs for itself, because it has a handle or lies on the way to one.
type shapeNode struct {
	html.Node     // with its children only if those can be shared
	parent    int // in nodes
}

var shapes sync.Map // from weak.Pointer[live.Fragment] to *Shape

// ShapeOf parses f, unless that has been done.
func ShapeOf(f *live.Fragment) *Shape {
	if f.Once {
		return newShape(f)
	}
	key := weak.Make(f)
	if known, ok := shapes.Load(key); ok {
		return known.(*Shape)
	}
	s := newShape(f)
	shapes.Store(key, s)
	runtime.AddCleanup(f, func(key weak.Pointer[live.Fragment]) { shapes.Delete(key) }, key)
	return s
}

func newShape(f *live.Fragment) *Shape {
	s := &Shape{Marked: markCustoms(f)}
	if s.Marked != nil {
		f = s.Marked
	}
	root, err := parse(f)
	s.Err = err
	if root.FirstChild == nil {
		root.AppendChild(&html.Node{Type: html.TextNode})
	}
	marked := make([]*html.Node, f.Markers)
	for n := range root.Descendants() {
		number, ok := takeMarker(n)
		if ok && number < len(marked) && marked[number] == nil {
			marked[number] = n
		}
	}
	s.plan(root, append([]*html.Node{root.FirstChild, root.LastChild}, marked...))
	for i, n := range marked {
		if n != nil && isCustom(n) && Closest(n, "template") == nil {
			if s.Customs == nil {
				s.Customs = map[live.Node]string{}
			}
			s.Customs[live.Node(2+i)] = n.Data
		}
	}
	return s
}

func isCustom(n *html.Node) bool {
	return n.Type == html.ElementNode && n.Namespace == "" && strings.Contains(n.Data, "-")
}

func markCustoms(f *live.Fragment) *live.Fragment {
	marked := *f
	var out strings.Builder
	for tokens := html.NewTokenizer(strings.NewReader(f.HTML)); tokens.Next() != html.ErrorToken; {
		raw := string(tokens.Raw())
		token := tokens.Token()
		isTag := token.Type == html.StartTagToken || token.Type == html.SelfClosingTagToken
		if isTag && strings.Contains(token.Data, "-") && indexOf(token.Attr, live.ElementMarker) < 0 {
			end := strings.IndexAny(raw, " \t\n\f\r/>")
			raw = fmt.Sprintf(`%s %s="%d"%s`, raw[:end], live.ElementMarker, marked.Markers, raw[end:])
			marked.Markers++
		}
		out.WriteString(raw)
	}
	if marked.Markers == f.Markers {
		return nil
	}
	marked.HTML = out.String()
	return &marked
}

func parse(f *live.Fragment) (root *html.Node, err error) {
	context := &html.Node{Type: html.ElementNode, Data: "template", DataAtom: atom.Template}
	if f.Foreign != "" {
		context = &html.Node{Type: html.ElementNode, Data: f.Foreign, DataAtom: atom.Lookup([]byte(f.Foreign)), Namespace: f.Foreign}
	}
	top, err := html.ParseFragmentWithOptions(strings.NewReader(f.HTML), context, html.ParseOptionEnableScripting(false))
	root = &html.Node{Type: html.DocumentNode}
	for _, n := range top {
		root.AppendChild(n)
	}
	for n := range root.Descendants() {
		for i, a := range n.Attr {
			if a.Namespace != "" {
				n.Attr[i] = html.Attribute{Key: a.Namespace + ":" + a.Key, Val: a.Val}
			}
		}
	}
	return root, err
}

// takeMarker turns a marker into the node that it stands for, and returns its number.
func takeMarker(n *html.Node) (number int, ok bool) {
	var digits string
	if i := indexOf(n.Attr, live.ElementMarker); i >= 0 {
		digits = n.Attr[i].Val
		n.Attr = slices.Delete(n.Attr, i, i+1)
	} else if n.Type != html.CommentNode {
		return 0, false
	} else if rest, isText := strings.CutPrefix(n.Data, live.TextMarker); isText {
		digits, n.Type, n.Data = rest, html.TextNode, ""
	} else if rest, isComment := strings.CutPrefix(n.Data, live.CommentMarker); isComment {
		digits, n.Data = rest, ""
	}
	number, err := strconv.Atoi(digits)
	return number, err == nil && number >= 0
}

// plan lists the nodes that a copy needs: those with handles, their ancestors, and the children of the ancestors.
func (s *Shape) plan(root *html.Node, handled []*html.Node) {
	isAncestor := map[*html.Node]bool{}
	for _, n := range handled {
		for ; n != nil && !isAncestor[n.Parent]; n = n.Parent {
			isAncestor[n.Parent] = true
		}
	}
	places := map[*html.Node]int{nil: -1}
	var add func(n *html.Node)
	add = func(n *html.Node) {
		own := html.Node{Type: n.Type, Data: n.Data, Namespace: n.Namespace, Attr: slices.Clip(n.Attr)}
		if !isAncestor[n] {
			own.FirstChild, own.LastChild = n.FirstChild, n.LastChild
		}
		places[n] = len(s.nodes)
		s.nodes = append(s.nodes, shapeNode{own, places[n.Parent]})
		if isAncestor[n] {
			for child := range n.ChildNodes() {
				add(child)
			}
		}
	}
	add(root)
	for _, n := range handled {
		s.slots = append(s.slots, places[n])
	}
}
