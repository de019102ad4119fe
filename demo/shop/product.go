// Package shop has two widgets that know each other only by an event: a [Product] fires it, and it bubbles up to the
// [Basket] that the page has put around the products.
package shop

import (
	"fmt"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
)

// AddEvent asks for a product to be put in a basket. Its detail is an [Offer].
const AddEvent = "add-to-basket"

// An Offer is a product at a price.
type Offer struct {
	Name  string `json:"name"`
	Cents int    `json:"cents"`
}

// ProductView shows a [Product].
var ProductView = stache.MustCompile(`
<strong>{{name}}</strong>
<span class="muted">{{euros cents}}</span>
<button on:click="add()" aria-label="Add {{name}} to the basket">Add</button>`)

// A Product is something for sale. The page sets its fields through attributes.
type Product struct {
	Name  observe.Value[string]
	Cents observe.Value[int]
}

// Add fires [AddEvent] from the button that was pressed.
func (p *Product) Add(button live.Element) {
	button.Dispatch(AddEvent, Offer{Name: p.Name.Get(), Cents: p.Cents.Get()})
}

func init() {
	helpers.RegisterSimple("euros", func(cents int) string { return fmt.Sprintf("€%.2f", float64(cents)/100) })
}
