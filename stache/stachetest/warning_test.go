package stachetest_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/stachetest"
)

// A recorder is a test that keeps what it is told.
type recorder struct {
	testing.TB
	logged, failed []string
}

func (r *recorder) Log(args ...any)   { r.logged = append(r.logged, fmt.Sprintln(args...)) }
func (r *recorder) Error(args ...any) { r.failed = append(r.failed, fmt.Sprintln(args...)) }

type list struct {
	Count int
	Rows  observe.List[int]
}

func TestMissingNamesWarnOnce(t *testing.T) {
	r, model := &recorder{TB: t}, new(list)
	model.Rows.Append(1, 2, 3)

	view := stachetest.Mount(r, stache.MustCompile("{{#each rows}}{{cuont}}{{/each}}\n{{>row}} {{count + 1}}"), model)
	model.Rows.Append(4)

	require.Len(t, view.Warnings(), 3)
	assert.ErrorContains(t, view.Warnings()[0], `template:1:15: "cuont" is not defined; did you mean "count"?`)
	assert.ErrorContains(t, view.Warnings()[1], `template:2:1: there is no partial "row"`)
	assert.ErrorContains(t, view.Warnings()[2], `template:2:10: count is`)
	assert.Len(t, r.logged, 3)
	assert.Empty(t, view.Errors())
	assert.Empty(t, r.failed)
}

func TestStrictFailsOnWarningsAndErrors(t *testing.T) {
	r, model := &recorder{TB: t}, new(list)

	view := stachetest.Mount(r, stache.MustCompile(`{{early}}{{#rows}}{{late}}{{/rows}}<a on:click="nothing()"></a>`), model).Strict()
	model.Rows.Append(1)
	view.Find("a").Click()

	require.Len(t, r.failed, 3)
	for i, name := range []string{"early", "late", "nothing"} {
		assert.Contains(t, r.failed[i], fmt.Sprintf("%q is not defined", name))
	}
}
