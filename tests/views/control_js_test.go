package views

import (
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
)

// These need a browser's media elements, or its way of editing a date.

// silence returns a WAV file of so many seconds.
func silence(seconds int) helpers.URL {
	const rate = 8000
	size := uint32(seconds * rate)
	file, _ := binary.Append(nil, binary.LittleEndian, struct {
		Riff             [4]byte
		Size             uint32
		Format           [8]byte
		FormatSize       uint32
		PCM, Channels    uint16
		Samples, Bytes   uint32
		Alignment, Depth uint16
		Data             [4]byte
		DataSize         uint32
	}{[4]byte([]byte("RIFF")), 36 + size, [8]byte([]byte("WAVEfmt ")), 16, 1, 1, rate, rate, 1, 8, [4]byte([]byte("data")), size})
	return helpers.URL("data:audio/wav;base64," + base64.StdEncoding.EncodeToString(append(file, make([]byte, size)...)))
}

func TestMediaEqualsAFreshRender(t *testing.T) {
	if browserName == "webkit" {
		t.Skip("WebKitGTK plays nothing without GStreamer's plug-ins")
	}
	sounds := []any{"", silence(1), silence(2)}
	generate := func(s *specimen) string {
		source := fmt.Sprintf(`{{#if %[1]s}}<source src="{{%[1]s}}">{{/if}}`, s.name(sounds...))
		return s.tag("video", s.flag("muted"), s.flag("loop"), `preload="metadata"`, `src="{{`+s.name(append(sounds, "", "")...)+`}}"`) + source + "</video>"
	}
	loaded := func(p *page) {
		for _, video := range []string{"#live video", "#fresh video"} {
			if p.count(video+"[src], "+video+" source") > 0 {
				p.eventually(func() bool { return p.property(video, "readyState") != 0.0 })
			}
		}
	}
	for seed := range uint64(8) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			holdToFresh(t, seed, generate, map[string][]string{"video": {"muted", "loop", "duration", "paused"}}, loaded)
		})
	}
}

func TestMediaProperties(t *testing.T) {
	data := object(t, `{"rate": 2, "heard": 0, "captions": false}`)
	data.Set("sound", silence(1))
	data.Set("see", func(mode string) { data.Set("mode", mode) })
	p := mount(t, `<audio muted src="{{sound}}" playbackRate:from="rate"></audio>
		<video playbackRate:to="heard"><track kind="captions" default="{{captions}}" on:probe="see(%element.track.mode)"></video>`, data)
	assert.Equal(t, true, p.property("audio", "muted"))
	data.Set("sound", silence(2))
	assert.Equal(t, 2.0, p.property("audio", "playbackRate"))
	p.setProperty("video", "playbackRate", 1.5)
	p.eventually(func() bool { return data.Get("heard") == 1.5 })
	data.Set("captions", true)
	p.fire("track", live.Event{Type: "probe"})
	assert.Equal(t, "showing", data.Get("mode"))
}

func TestAccordionsStayOpenAsRowsTradeNames(t *testing.T) {
	rows := observe.NewList("a", "b")
	p := mount(t, `{{#each rows}}<details name="g{{@index}}" open></details>{{/each}}`, names{"rows": rows})
	rows.Swap(0, 1)
	rows.Splice(0, 0, "c")
	assert.Equal(t, 3, p.count("[open]"))
}

type cappedDate struct{ Day observe.Value[time.Time] }

func (c *cappedDate) SetDay(day time.Time) {
	if !day.IsZero() && day.Year() < 1900 {
		day = day.AddDate(1900-day.Year(), 0, 0)
	}
	c.Day.Set(day)
}

func TestADateIsLeftAloneWhileItIsTyped(t *testing.T) {
	if browserName == "webkit" {
		t.Skip("WebKitGTK edits a date in a calendar")
	}
	day := time.Date(2024, 2, 20, 0, 0, 0, 0, time.UTC)
	start := func(t *testing.T) (*page, *cappedDate) {
		m := new(cappedDate)
		m.Day.Set(day)
		return mount(t, `<input type="date" value:bind="day">`, m), m
	}
	pressAll := func(p *page, keys ...string) {
		for _, key := range keys {
			p.press("input", key)
		}
	}
	t.Run("a part is deleted", func(t *testing.T) {
		p, m := start(t)
		p.press("input", "Backspace")
		assert.Equal(t, day, m.Day.Get())
		p.typeText("input", "11")
		assert.Equal(t, "2024-11-20", p.value("input"))
		assert.Equal(t, day.AddDate(0, 9, 0), m.Day.Get())
	})
	t.Run("it is left unfinished", func(t *testing.T) {
		p, _ := start(t)
		p.press("input", "Backspace")
		p.blur("input")
		assert.Equal(t, "2024-02-20", p.value("input"))
	})
	t.Run("all parts are deleted", func(t *testing.T) {
		p, m := start(t)
		pressAll(p, "Backspace", "ArrowRight", "Backspace", "ArrowRight", "Backspace")
		assert.Zero(t, m.Day.Get())
	})
	t.Run("a setter corrects the year only at the end", func(t *testing.T) {
		p, m := start(t)
		pressAll(p, "ArrowRight", "ArrowRight", "1", "9", "8", "7")
		assert.Equal(t, "1987-02-20", p.value("input"))
		if browserName == "firefox" {
			return // a fifth digit starts the year again
		}
		p.typeText("input", "6")
		assert.Equal(t, "19876-02-20", p.value("input"))
		assert.Equal(t, 1987, m.Day.Get().Year())
		p.blur("input")
		assert.Equal(t, "1987-02-20", p.value("input"))
	})
}

func TestTypingInEditableMarkup(t *testing.T) {
	text := observe.NewValue(helpers.HTML(""))
	p := mount(t, `<div contenteditable innerHTML:bind="t"></div>`, names{"t": text})
	p.typeText("div", "a&<b")
	assert.Equal(t, "a&<b", p.text("div"))
	assert.Contains(t, text.Get(), "a&amp;&lt;b")
}
