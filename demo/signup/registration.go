package signup

import (
	"fmt"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/livestache/livestache/observe"
)

const (
	minPassword = 8
	maxGuests   = 4
	maxNotes    = 140
)

// A Registration is the answers, each in the Go type that suits it: bindings convert.
type Registration struct {
	Name      observe.Value[string]
	Email     observe.Value[string]
	Password  observe.Value[string]
	Colour    observe.Value[string]
	Arrival   observe.Value[time.Time]
	Guests    observe.Value[int]
	Ticket    observe.Value[string]
	Meals     observe.List[string]
	Shirt     observe.Value[string]
	Workshops observe.List[string]
	Years     observe.Value[float64]
	Notes     observe.Value[string]
	Agreed    observe.Value[bool]
}

// NotesLeft returns how many more characters the notes may have.
func (r *Registration) NotesLeft() int { return maxNotes - utf8.RuneCountInString(r.Notes.Get()) }

// problems says what is wrong, by field.
func (r *Registration) problems() map[string]string {
	problems := map[string]string{}
	require := func(field string, ok bool, message string) {
		if !ok {
			problems[field] = message
		}
	}
	require("name", strings.TrimSpace(r.Name.Get()) != "", "Enter your name.")
	require("email", looksLikeEmail(r.Email.Get()), "Enter an address like ada@example.com.")
	require("password", utf8.RuneCountInString(r.Password.Get()) >= minPassword, fmt.Sprintf("Use %d characters or more.", minPassword))
	require("arrival", !r.Arrival.Get().IsZero(), "Choose a day.")
	require("guests", r.Guests.Get() >= 0 && r.Guests.Get() <= maxGuests, fmt.Sprintf("Bring from 0 to %d guests.", maxGuests))
	require("shirt", r.Shirt.Get() != "", "Choose a size.")
	require("workshops", r.Ticket.Get() == "full" || r.Workshops.Len() <= 1, "A day ticket is good for one workshop.")
	require("notes", r.NotesLeft() >= 0, "Make it shorter.")
	require("agreed", r.Agreed.Get(), "You need to agree to take part.")
	return problems
}

func looksLikeEmail(address string) bool {
	user, host, _ := strings.Cut(address, "@")
	return user != "" && strings.Contains(strings.Trim(host, "."), ".") && !strings.ContainsAny(host, "@ ")
}
