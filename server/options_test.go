package server

import (
	"net/http"
	"net/http/httptest"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/stache"
)

func TestWhichOriginsAreLetIn(t *testing.T) {
	h := New(WithOrigins("https://Shop.example:443", "https://*.partner.example"))
	for origin, want := range map[string]bool{
		"":                               true,
		"https://own.example":            true,
		"http://own.example":             true,
		"https://shop.example":           true,
		"https://a.b.partner.example":    true,
		"null":                           false,
		"https://own.example:8443":       false,
		"http://shop.example":            false,
		"https://www.shop.example":       false,
		"https://partner.example":        false,
		"https://notpartner.example":     false,
		"https://a.partner.example.test": false,
		"https://a.partner.example:8443": false,
	} {
		r := httptest.NewRequest(http.MethodGet, "http://own.example/socket", nil)
		r.Header.Set("Origin", origin)
		assert.Equal(t, want, h.checkOrigin(r) == nil, origin)
	}
}

func TestAWrongSettingPanicsWithItsCause(t *testing.T) {
	for want, fn := range map[string]func(){
		`"shop.example" is not an origin`:              func() { New(WithOrigins("shop.example")) },
		`"https://*" is not an origin`:                 func() { New(WithOrigins("https://*")) },
		`"https://shop.example/cart" is not an origin`: func() { New(WithOrigins("https://shop.example/cart")) },
		"a key has 5 bytes":                            func() { New(WithKey([]byte("short"))) },
		"a limit is negative":                          func() { New(WithLimits(Limits{Work: -1})) },
		"needs server.WithAuth":                        func() { New(WithRecheck(time.Minute)) },
		`"counter"`:                                    func() { New().Define("counter", stache.MustCompile(""), nil) },
		"makes its model is nil":                       func() { New().Define("a-counter", stache.MustCompile(""), nil) },
	} {
		func() {
			defer func() {
				err, _ := recover().(error)
				assert.ErrorContains(t, err, want)
			}()
			fn()
		}()
	}
}
