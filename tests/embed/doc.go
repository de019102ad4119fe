// Package embed tests livestache as a guest in somebody's page, in Chrome: loading, security policies, mounting,
// custom elements, hydration and the JavaScript API.
//
// All tests share the program in testdata/app. The data-args of its script tag say what its main function does.
package embed
