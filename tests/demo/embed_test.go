//go:build !js

package demo_test

import (
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/livestache/livestache/tests/internal/browser"
)

func TestEmbeddedWidgetsTalkThroughEvents(t *testing.T) {
	tab := open(t, "/embed/", "shop-basket >>> output")
	browser.Exec(t, tab, `const heard = []; document.addEventListener("add-to-basket", (event) => heard.push(event.detail))`)

	browser.Click(t, tab, "shop-product button")
	browser.Press(t, tab, kb.Enter+kb.Tab+" ")
	browser.WaitText(t, tab, "shop-basket >>> ul", "2 × Sourdough loaf €10.40 − 1 × Croissant €1.80 −")
	browser.WaitText(t, tab, "shop-basket >>> output", "€12.20")
	browser.Wait(t, tab, `heard[2].name === "Croissant" && heard[2].cents === 180`)

	browser.Click(t, tab, "shop-basket >>> li button")
	browser.Press(t, tab, kb.Enter)
	browser.WaitText(t, tab, "shop-basket >>> output", "€1.80")
}
