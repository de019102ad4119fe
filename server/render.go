package server

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/server/internal/mirror"
	"github.com/livestache/livestache/server/internal/wire"
)

// Render returns an element with the markup of its first paint, for a page that also has the script. The socket takes
// that session over, so the model is made once. Attributes are the element's; those that are not public set their
// fields too, but stay out of the markup. Children are for the slots of a widget that has a shadow root.
//
// The markup has a ticket that is good for one page, which should therefore not be cached. The error is that of
// [WithAuth] or of the model's constructor, or says that the server is full.
func (h *Handler) Render(r *http.Request, name string, attributes map[string]string, children ...helpers.HTML) (helpers.HTML, error) {
	s := h.newSession(r, name, attributes[tokenAttribute])
	stop := context.AfterFunc(r.Context(), func() { s.end(ending{}) })
	defer stop()
	markup, err := s.render(attributes, children)
	if err != nil {
		s.end(ending{})
		return "", fmt.Errorf("server: rendering <%s>: %w", name, err)
	}
	return helpers.HTML(markup), nil
}

func (s *Session) render(attributes map[string]string, children []helpers.HTML) (markup string, err error) {
	lower := map[string]string{}
	for name, value := range attributes {
		if !mirror.IsAttributeName(name) {
			return "", fmt.Errorf("%q is not the name of an attribute", name)
		}
		lower[strings.ToLower(name)] = value
	}
	if err := s.signIn(); err != nil {
		return "", err
	}
	if err := s.start(wire.Opening{}, lower); err != nil {
		return "", err
	}
	if err := s.document.awaitNested(); err != nil {
		return "", err
	}
	s.document.catchUp()
	ticket := s.handler.sessions.park(s, nil)
	compute.Batch(func() {
		err = s.ctx.Err()
		if err == nil {
			markup = s.document.markup(ticket)
		}
	})
	if err != nil {
		return "", fmt.Errorf("the session has ended: %w", err)
	}
	end := "</" + s.tag + ">"
	markup = strings.TrimSuffix(markup, end)
	if _, hasSlots := s.handler.definition(s.tag).Shadow(); len(children) > 0 && !hasSlots {
		return "", errors.New("it has no shadow root, and so no place for children")
	}
	for _, child := range children {
		markup += string(child)
	}
	return markup + end, nil
}
