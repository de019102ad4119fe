package shop

import (
	_ "embed"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
)

// BasketStyle is for the shadow root of a [Basket], which the page's style sheets do not reach.
//
//go:embed basket.css
var BasketStyle string

// BasketView shows a [Basket], and the element's own children beside it.
var BasketView = stache.MustCompile(`
<slot on:add-to-basket="add(%event.detail)"></slot>
<section aria-label="Basket">
  <h2>Basket</h2>
  <ul>
    {{#each lines}}
      <li>
        <span class="what">{{count}} × {{name}}</span>
        <span>{{euros subtotal}}</span>
        <button on:click="takeOne(.)" aria-label="Take one {{name}} out">−</button>
      </li>
    {{else}}
      <li class="empty">Nothing yet.</li>
    {{/each}}
  </ul>
  <p>Total <output>{{euros total}}</output></p>
</section>`)

// A Basket collects what the products inside it offer.
type Basket struct {
	Lines observe.List[*Line]
}

// A Line is some of one offer.
type Line struct {
	Offer
	Count observe.Value[int]
}

// Subtotal returns the line's price in cents.
func (l *Line) Subtotal() int { return l.Cents * l.Count.Get() }

// Total returns the price of all lines in cents.
func (b *Basket) Total() (cents int) {
	for line := range b.Lines.Values() {
		cents += line.Subtotal()
	}
	return cents
}

// Add puts one more of offer in the basket.
func (b *Basket) Add(offer Offer) {
	compute.Batch(func() {
		line := b.lineFor(offer)
		line.Count.Set(line.Count.Get() + 1)
	})
}

// TakeOne takes one of line out, and the line with it if that was the last.
func (b *Basket) TakeOne(line *Line) {
	compute.Batch(func() {
		line.Count.Set(line.Count.Get() - 1)
		if line.Count.Get() == 0 {
			b.Lines.Remove(line)
		}
	})
}

func (b *Basket) lineFor(offer Offer) *Line {
	for line := range b.Lines.Values() {
		if line.Offer == offer {
			return line
		}
	}
	line := &Line{Offer: offer}
	b.Lines.Append(line)
	return line
}
