package signup_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/demo/signup"
	"github.com/livestache/livestache/stache/stachetest"
)

func TestControlsSetTheModel(t *testing.T) {
	form := signup.NewForm()
	view := stachetest.Mount(t, signup.View, form)
	view.Find("#name").Type("Ada")
	view.Find("#email").Type("ada@example.com")
	view.Find("#password").Type("analytical")
	view.Find("#arrival").Fill("2031-05-17")
	view.Find("#guests").Fill("2")
	view.Find("#shirt").Select("M")
	view.Find("[value=full]").Check(true)
	view.Find("[value=dinner]").Check(true)
	view.Find("#workshops").Select("fuzzing", "wasm")
	view.Find("#notes").Type("No nuts")
	view.Find("#years").Fill("2.5")
	view.Find("#colour").Fill("#ff8800")
	view.Find("#agreed").Check(true)
	view.Find("button").Click()

	entry := &form.Entry
	assert.Equal(t, "2031-05-17", entry.Arrival.Get().Format(time.DateOnly))
	assert.Equal(t, 2, entry.Guests.Get())
	assert.Equal(t, "M", entry.Shirt.Get())
	assert.Equal(t, "full", entry.Ticket.Get())
	assert.Equal(t, []string{"dinner"}, entry.Meals.Slice())
	assert.Equal(t, []string{"fuzzing", "wasm"}, entry.Workshops.Slice())
	assert.Equal(t, "No nuts", entry.Notes.Get())
	assert.Equal(t, 2.5, entry.Years.Get())
	assert.Equal(t, "#ff8800", entry.Colour.Get())
	assert.Contains(t, view.Find("[role=status]").Text(), "Thank you, Ada.")
	assert.Contains(t, view.Find("dl").Text(), `[]string{"fuzzing", "wasm"}`)

	view.Find("#name").Type(" L")
	assert.Empty(t, view.FindAll(".success"), "the changed entry has not been submitted")
	assert.Empty(t, view.Errors())
}

func TestProblemShowsOnceTheFieldIsLeft(t *testing.T) {
	view := stachetest.Mount(t, signup.View, signup.NewForm())
	email, problem := view.Find("#email"), view.Find("#email-problem")

	email.Type("ada@example")
	assert.Empty(t, problem.Text())
	email.Blur()
	assert.Equal(t, "Enter an address like ada@example.com.", problem.Text())
	assert.Same(t, email, view.Find("[aria-invalid=true]"))

	email.Type(".com")
	assert.Empty(t, problem.Text())
	assert.Empty(t, view.FindAll("[aria-invalid=true]"))
}

func TestProblemFollowsAnotherField(t *testing.T) {
	view := stachetest.Mount(t, signup.View, signup.NewForm())
	view.Find("#workshops").Select("fuzzing", "wasm")
	assert.Equal(t, "A day ticket is good for one workshop.", view.Find("#workshops-problem").Text())

	view.Find("[value=full]").Check(true)
	assert.Empty(t, view.Find("#workshops-problem").Text())
}

func TestLimits(t *testing.T) {
	for _, limit := range []struct{ field, last, tooFar string }{
		{"#guests", "4", "5"},
		{"#guests", "0", "-1"},
		{"#password", "éééééééé", "ééééééé"},
		{"#notes", strings.Repeat("é", 140), strings.Repeat("é", 141)},
	} {
		view := stachetest.Mount(t, signup.View, signup.NewForm())
		field, problem := view.Find(limit.field), view.Find(limit.field+"-problem")
		field.Fill(limit.last)
		field.Blur()
		assert.Empty(t, problem.Text(), limit)
		field.Fill(limit.tooFar)
		assert.NotEmpty(t, problem.Text(), limit)
	}
}

func TestSubmitShowsAllProblems(t *testing.T) {
	form := signup.NewForm()
	view := stachetest.Mount(t, signup.View, form)
	view.Find("button").Click()

	assert.False(t, form.Accepted.Get())
	assert.Len(t, view.FindAll("[aria-invalid=true]"), 6)
	assert.Equal(t, "6 answers need another look.", view.Find("[role=status] span").Text())
}
