package app

import (
	"errors"
	"strings"
)

// A Contact is one record, as the API sends it.
type Contact struct {
	ID    int    `json:"id"`
	Name  string `json:"name"`
	Email string `json:"email"`
	Phone string `json:"phone"`
	Notes string `json:"notes"`
}

// Check says what is wrong with c, if anything. The form and the server both ask.
func (c Contact) Check() error {
	user, domain, _ := strings.Cut(c.Email, "@")
	switch {
	case strings.TrimSpace(c.Name) == "":
		return errors.New("a contact needs a name")
	case c.Email != "" && (user == "" || domain == ""):
		return errors.New("an email address looks like name@example.com")
	}
	return nil
}

// Initial returns the first letter of the name.
func (c Contact) Initial() string {
	for _, letter := range strings.TrimSpace(c.Name) {
		return strings.ToUpper(string(letter))
	}
	return ""
}
