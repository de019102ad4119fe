// Package command tests the stache command as a user meets it: from a module
// outside the checkout, and with a browser.
package command
