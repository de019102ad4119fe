// Package apps tests routes, storage, remote data and the contacts demo in Chrome.
package apps
