package shop_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/demo/shop"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/stachetest"
	"github.com/livestache/livestache/stache/widget"
	"github.com/livestache/livestache/wasm"
)

func TestProductsFillTheBasketAroundThem(t *testing.T) {
	wasm.Define("shop-product", shop.ProductView, func() any { return new(shop.Product) })
	wasm.Define("shop-basket", shop.BasketView, func() any { return new(shop.Basket) }, widget.WithShadow(shop.BasketStyle))
	view := stachetest.Mount(t, stache.MustCompile(`
		<shop-basket>
			<shop-product id="loaf" name="Loaf" cents="520"></shop-product>
			<shop-product id="roll" name="Roll" cents="95"></shop-product>
		</shop-basket>
		<shop-product id="outside" name="Tart" cents="390"></shop-product>`), nil)
	basket := view.Find("shop-basket").Shadow()
	assert.Equal(t, "Nothing yet.", basket.Find("li").Text())

	for _, product := range []string{"#loaf", "#roll", "#loaf", "#outside"} {
		view.Find(product).Find("button").Click()
	}
	lines := basket.FindAll("li")
	require.Len(t, lines, 2)
	assert.Equal(t, "2 × Loaf", lines[0].Find(".what").Text())
	assert.Equal(t, "€11.35", basket.Find("output").Text())

	lines[0].Find("button").Click()
	lines[1].Find("button").Click()
	assert.Len(t, basket.FindAll("li"), 1)
	assert.Equal(t, "€5.20", basket.Find("output").Text())
	assert.Empty(t, view.Errors())
}
