package gallery

import (
	"context"
	"time"

	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
)

// ClockView shows a Clock.
var ClockView = stache.MustCompile(`
<time class="big">{{now.format("15:04:05")}}</time>
<progress max="59" value="{{now.second}}"
          aria-label="Seconds"></progress>`)

// A Clock tells the time while it is on the page.
type Clock struct {
	Now observe.Value[time.Time]
}

// OnConnect starts the clock. Its context ends when the
// element leaves the page.
func (c *Clock) OnConnect(ctx context.Context, _ live.Element) {
	c.Now.Set(time.Now())
	go func() {
		for ticks := time.Tick(time.Second); ; {
			select {
			case now := <-ticks:
				c.Now.Set(now)
			case <-ctx.Done():
				return
			}
		}
	}()
}
