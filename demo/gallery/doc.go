// Package gallery has the small widgets of the demo's index page, which shows each file beside its widget.
package gallery
