package views

import (
	"testing"
	"time"

	_ "github.com/livestache/livestache/helpers/format"
)

func TestComparisonsAndFormatsStayLive(t *testing.T) {
	data := object(t, `{"n": 1, "price": 1234.5, "tag": "a/b c"}`)
	data.Set("due", time.Date(2024, 2, 29, 23, 30, 0, 0, time.FixedZone("EST", -5*60*60)))
	p := mount(t, `<a href="/{{urlPath tag}}?q={{urlQuery tag}}" hidden="{{ge n 3}}">{{printf "%02d" n}} {{plural n "item"}}: {{number (mul n price) 2}}</a>`+
		`{{#lt due "2024-03-02"}}by {{date due "2 Jan 15:04"}}{{else}}later{{/lt}}`, data)
	p.shows(`<a href="/a%2Fb%20c?q=a%2Fb+c">01 item: 1,234.50</a>by 29 Feb 23:30`)
	data.Set("n", 3)
	data.Set("tag", "é&")
	data.Set("due", time.Date(2025, 1, 1, 0, 0, 0, 0, time.UTC))
	p.shows(`<a hidden="" href="/%C3%A9%26?q=%C3%A9%26">03 items: 3,703.50</a>later`)
}
