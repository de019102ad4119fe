// Package served tests the widgets of package server from outside: in Chromium behind a bad network, and with pages that
// send what no script of ours would.
package served
