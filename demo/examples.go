//go:build !js

package main

import (
	_ "embed"
	"strings"
)

// The index page shows the very files that its widgets are compiled from.
var (
	//go:embed gallery/counter.go
	counterSource string
	//go:embed gallery/list.go
	listSource string
	//go:embed gallery/rating.go
	ratingSource string
	//go:embed gallery/helper.go
	helperSource string
	//go:embed gallery/callback.go
	callbackSource string
	//go:embed gallery/clock.go
	clockSource string
)

// An example is one section of the index page.
type example struct {
	Name    string // of its file in package gallery
	Heading string
	About   string
	Markup  string // what puts the widget on a page
	Source  []span
}

var examples = []example{
	{
		Name:    "counter",
		Heading: "A counter",
		About:   "A model is a struct with observable fields. Events call its methods.",
		Markup:  `<demo-counter count="3"></demo-counter>`,
		Source:  listing(counterSource),
	},
	{
		Name:    "list",
		Heading: "An animated list",
		About:   "An edit of the list is the same edit of the page: the other rows are left alone. A row that goes waits for its CSS.",
		Markup:  `<demo-list items='["Tent", "Map"]'></demo-list>`,
		Source:  listing(listSource),
	},
	{
		Name:    "rating",
		Heading: "A form control",
		About:   "The form is plain HTML. It checks and resets the widget like any control, and sends its value to the address bar.",
		Markup: `<form class="review" action="#rating">
  <label for="score">How was your trip?</label>
  <demo-rating id="score" name="score">
  </demo-rating>
  <div class="row">
    <button type="reset">Reset</button>
    <button class="primary">Send</button>
  </div>
</form>`,
		Source: listing(ratingSource),
	},
	{
		Name:    "helper",
		Heading: "A custom helper",
		About:   "Any Go function will do. It gets plain values, and runs again when they change.",
		Markup:  `<demo-bases number="42"></demo-bases>`,
		Source:  listing(helperSource),
	},
	{
		Name:    "callback",
		Heading: "An element callback",
		About:   "A helper that returns a function is given its element, once that is on the page.",
		Markup:  `<demo-badge name="Ada"></demo-badge>`,
		Source:  listing(callbackSource),
	},
	{
		Name:    "clock",
		Heading: "A clock, driven by a goroutine",
		About:   "Observables are safe to set from any goroutine, and the page follows.",
		Markup:  `<demo-clock></demo-clock>`,
		Source:  listing(clockSource),
	},
}

// listing returns a file from the end of its imports on.
func listing(file string) []span {
	_, declarations, _ := strings.Cut(file, "\n)")
	return highlight(strings.TrimSpace(declarations))
}
