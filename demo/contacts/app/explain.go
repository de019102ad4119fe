package app

import (
	"context"
	"errors"

	"github.com/livestache/livestache/wasm/remote"
)

// explain puts the failure of a request in words for the page.
func explain(err error) string {
	reply, replied := errors.AsType[*remote.StatusError](err)
	switch {
	case err == nil:
		return ""
	case errors.Is(err, context.DeadlineExceeded):
		return "The server took too long."
	case !replied:
		return "The server cannot be reached."
	case reply.Status == 404:
		return "There is no such contact."
	case reply.Status == 422:
		return "The server refused: " + reply.Body
	}
	return "The server has a problem."
}
