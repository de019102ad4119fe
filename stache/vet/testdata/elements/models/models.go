// Package models has a member of each kind that may or may not be a property.
package models

import (
	"context"
	"time"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
)

type Base struct{ Inherited observe.Value[bool] }

// All has them all.
type All struct {
	Base
	ZoomLevel observe.Value[float64]
	Tagged    observe.Value[[]string] `json:"renamed"`
	Hidden    observe.Value[int]      `stache:"-"`
	Pointer   *observe.Value[*Node]
	Nodes     observe.List[*Node]
	Open      observe.Map
	Computed  *compute.Compute[time.Time]
	Writable  *compute.Writable[any]
	Plain     int
	WithSet   string
	inner     observe.Value[[]byte]
}

func New() *All {
	return &All{
		Pointer:  observe.NewValue[*Node](nil),
		Computed: compute.New(time.Now),
		Writable: compute.NewWritable(func() any { return nil }, func(any) {}),
	}
}

func (a *All) SetWithSet(string)                {}
func (a *All) Getter() int                      { return 0 }
func (a *All) SetGetter(int)                    {}
func (a *All) Accessor() *observe.Value[[]byte] { return &a.inner }
func (a *All) Total() int                       { return 0 }

func (a *All) Find(_ context.Context, in string, ids ...int) (map[string]Node, error) {
	return nil, nil
}

// A Queue has a method that the length of its list hides.
type Queue struct{ observe.List[string] }

func (q *Queue) Length() int { return q.Len() }

// A Node holds itself.
type Node struct {
	Base
	Name    string `json:"name,omitempty"` // is for people
	Big     int64  `json:"big-number,string"`
	Skipped int    `json:"-"`
	Kids    []*Node
	OnPick  func()
}
