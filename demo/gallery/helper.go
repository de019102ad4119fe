package gallery

import (
	"strconv"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
)

// BasesView shows a Bases.
var BasesView = stache.MustCompile(`
<output class="big">{{base 2 number}}</output>
<p>is {{number}} in binary, and {{base 16 number}} in hex</p>
<input type="range" max="255" value:bind="number"
       aria-label="Number">`)

// Bases is a number to write in several bases.
type Bases struct {
	Number observe.Value[int]
}

func init() {
	helpers.RegisterSimple("base", func(base int, n int64) string {
		return strconv.FormatInt(n, base)
	})
}
