//go:build !js

package main

import (
	"context"
	"errors"
	"sync"

	"github.com/livestache/livestache/tests/internal/bot"
)

// A crowd is pages that each have a socket, and one widget unless the socket is a bare one.
type crowd struct {
	pages   []*bot.Page
	widgets []*bot.Widget
}

// openCrowd opens pages of the host at url. Without a tag their sockets are those of its echo.
func openCrowd(ctx context.Context, url, tag string, size int) (*crowd, error) {
	site, err := bot.Find(url + "/live/")
	if err != nil {
		return nil, err
	}
	if tag == "" {
		site.Socket = url + "/echo"
	}
	c := &crowd{make([]*bot.Page, size), make([]*bot.Widget, size)}
	const dialers = 32
	err = inParallel(dialers, func(first int) (err error) {
		for i := first; i < size && err == nil; i += dialers {
			// A context that can end costs the client a registration for each message.
			c.pages[i], err = site.Dial(context.WithoutCancel(ctx))
			if err == nil && tag != "" {
				c.widgets[i], err = c.pages[i].Open(tag, bot.Opening{})
			}
		}
		return errors.Join(err, ctx.Err())
	})
	return c, err
}

func (c *crowd) leave() {
	_ = inParallel(len(c.pages), func(i int) error {
		c.pages[i].Leave()
		return nil
	})
}

// exchange has a page send one message, and wait for its answer.
func (c *crowd) exchange(i int) error {
	if c.widgets[i] != nil {
		return c.widgets[i].Click(0)
	}
	if err := c.pages[i].Write(`1 100 100 1 {"x":312,"y":148}`); err != nil {
		return err
	}
	_, _, err := c.pages[i].Conn.Read(context.Background())
	return err
}

// inParallel calls fn for each number below count, and returns the first error.
func inParallel(count int, fn func(i int) error) (first error) {
	var all sync.WaitGroup
	var once sync.Once
	for i := range count {
		all.Go(func() {
			if err := fn(i); err != nil {
				once.Do(func() { first = err })
			}
		})
	}
	all.Wait()
	return first
}
