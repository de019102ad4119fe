// Package bridge is the calls between Go and the loader, in both directions. It is empty outside a browser.
package bridge
