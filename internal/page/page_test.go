package page_test

import (
	"fmt"
	"runtime"
	"testing"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/page"
	"github.com/livestache/livestache/internal/page/ops"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
)

// A recorder is a transport that keeps the codes of each delivery.
type recorder struct {
	page.Document
	deliveries [][]ops.Code
}

func newRecorder() *recorder {
	r := new(recorder)
	r.Init(r)
	return r
}

func (r *recorder) Changed() {
	var codes []ops.Code
	for words := r.Take().Words; len(words) > 0; words = words[5:] {
		codes = append(codes, ops.Code(words[0]))
	}
	r.deliveries = append(r.deliveries, codes)
}

func (*recorder) CustomTags(uint32, *live.Fragment) map[live.Node]string { return nil }
func (*recorder) IsWidget(string) bool                                   { return false }
func (*recorder) Property(live.Node, string) any                         { return nil }
func (*recorder) Call(live.Node, string, ...any) (any, error)            { return nil, nil }
func (*recorder) Deliver(live.Listener, any)                             {}
func (*recorder) HandleEvent(*live.Event)                                {}

func ExampleDocument() {
	r, name := newRecorder(), observe.NewValue("Ada")
	host, _ := live.NewElement(r, r.Reserve(1))
	view, _ := stache.MustCompile(`<p>{{.}}</p>`).Mount(host, name)
	defer view.Close()
	name.Set("Grace")
	fmt.Println(len(r.deliveries), len(r.deliveries[1]), r.deliveries[1][0] == ops.SetText)
	// Output: 2 1 true
}

func TestAChangeIsOneDeliveryAndATemplateIsSentOnce(t *testing.T) {
	r, f := newRecorder(), &live.Fragment{HTML: "<p></p>"}
	compute.Batch(func() {
		first := r.Clone(f)
		r.Release(first, f.Handles())
		assert.Equal(t, first, r.Clone(f), "released handles are used again")
	})
	compute.Batch(func() { r.Clone(f) })
	assert.Equal(t, [][]ops.Code{{ops.DefineTemplate, ops.Clone, ops.Release, ops.Clone}, {ops.Clone}}, r.deliveries)
}

func TestNumbersAreKeptUntilTheirMarkIsForgotten(t *testing.T) {
	r, click := newRecorder(), &live.Trigger{Event: "click"}
	compute.Batch(func() {
		first, second := r.Listen(1, click, r), r.Listen(2, click, r)
		r.Unlisten(first)
		r.Dispatch(1, "a", "early")
		mark := r.Mark()
		r.Unlisten(second)
		r.Dispatch(1, "a", "late")
		assert.NotContains(t, []live.Listener{first, second}, r.Listen(3, click, r))

		r.Forget(mark)
		for _, unknown := range []live.Listener{0, first, 99} {
			_, ok := r.Listening(unknown)
			assert.False(t, ok, unknown)
		}
		kept, _ := r.Listening(second)
		assert.Equal(t, page.Listening{Trigger: click, Handler: r, Node: 2, Ended: true}, kept)
		assert.Equal(t, first, r.Listen(4, click, r))
		for id, want := range []any{nil, nil, "late", nil} {
			detail, _ := r.Detail(uint32(id))
			assert.Equal(t, want, detail, id)
		}
	})
}

func TestAClosedDocumentIsNotHeldByItsTemplates(t *testing.T) {
	r, f := newRecorder(), &live.Fragment{HTML: "<p></p>"}
	compute.Batch(func() {
		r.Clone(f)
		r.Close()
	})
	gone := weak.Make(r)
	runtime.GC()
	require.Nil(t, gone.Value())
	runtime.KeepAlive(f)
}
