package nodelist_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/nodelist"
)

type releaseFunc func()

func (fn releaseFunc) Release() { fn() }

func TestFirstFollowsLeadingSections(t *testing.T) {
	inner, outer := &nodelist.List{Anchor: 3}, &nodelist.List{Anchor: 1}
	run := &nodelist.Run{Start: 1, End: 2, Leading: outer}
	assert.EqualValues(t, 1, run.First(), "an empty section is only its anchor")

	outer.Runs = []*nodelist.Run{{Start: 3, End: 4, Leading: inner}, {Start: 5, End: 5}}
	assert.EqualValues(t, 3, run.First())

	inner.Runs = []*nodelist.Run{{Start: 6, End: 7}}
	assert.EqualValues(t, 6, run.First())
}

func TestAt(t *testing.T) {
	inner := &nodelist.List{Anchor: 4, Runs: []*nodelist.Run{{Start: 6, End: 6}}}
	list := nodelist.List{Anchor: 1, Runs: []*nodelist.Run{{Start: 2, End: 3}, {Start: 4, End: 5, Leading: inner}}}
	assert.Equal(t, []nodelist.Node{2, 6, 1}, []nodelist.Node{list.At(0), list.At(1), list.At(2)})
}

func TestReleaseReachesEachOwnerOnce(t *testing.T) {
	var list nodelist.List
	var released []int
	for i := range 3 {
		list.Runs = append(list.Runs, &nodelist.Run{Owner: releaseFunc(func() {
			released = append(released, i)
			list.Release() // as a clean-up that closes its view does
		})})
	}
	list.Release()
	assert.Equal(t, []int{0, 1, 2}, released)
	assert.Empty(t, list.Runs)
}
