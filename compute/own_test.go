package compute_test

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/inside"
)

type patron struct {
	compute.Watcher
	heard []error
}

func (*patron) Update()                 {}
func (*patron) Release()                {}
func (p *patron) HandleError(err error) { p.heard = append(p.heard, err) }

func TestAWatcherOwnsWhatBlockingCodeMakes(t *testing.T) {
	p, ended, failure := new(patron), "", errors.New("broken")
	end := func(name string) { compute.OnCleanup(func() { ended += name }) }
	p.StartUnder(nil, p)
	inside.Own(&p.Watcher, func() {
		end("a")
		compute.Root(func() { end("root") })
		compute.Defer(func() { end("deferred") })
		done := make(chan struct{})
		go func() {
			defer close(done)
			end("other goroutine")
		}()
		<-done
		compute.Report(failure)
	})
	end("after")
	assert.Empty(t, ended)
	assert.Equal(t, []error{failure}, p.heard)
	p.Stop()
	assert.Equal(t, "a", ended)
	inside.Own(&p.Watcher, func() { end("b") })
	assert.Equal(t, "ab", ended)
}
