package gallery

import (
	_ "github.com/livestache/livestache/helpers/format" // for plural
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/widget"
)

// RatingView shows a Rating.
var RatingView = stache.MustCompile(`
{{#for(n of scale)}}
  <button type="button" on:click="stars.set(n)"
          class="{{#le n stars}}lit{{/le}}"
          aria-pressed="{{eq n stars}}"
          aria-label="{{n}} {{plural n 'star'}}">★</button>
{{/for}}`)

// AsFormControl is the option that a Rating is defined with.
var AsFormControl = widget.WithFormValue("stars")

// A Rating is a number of stars, or 0 for none yet.
type Rating struct {
	Stars observe.Value[int]
}

// Scale returns the choices.
func (*Rating) Scale() []int { return []int{1, 2, 3, 4, 5} }

// ValidationMessage stops the form unless it is empty.
func (r *Rating) ValidationMessage() string {
	if r.Stars.Get() == 0 {
		return "Please choose from one to five stars."
	}
	return ""
}
