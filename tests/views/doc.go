// Package views holds the suites that say how a mounted view behaves. Each is written once, against a small driver,
// and runs on both documents.
//
// Natively the driver is stachetest. TestInChromium, TestInFirefox and TestInWebKit compile the same tests for js/wasm
// and run them in a page, where the driver is testdata/driver.js and clicks and keys are real.
// To run one of them there:
//
//	go test ./tests/views -run TestInChromium/TestRowHandlers
//
// The cases of the Mustache specification are read from the directory that $MUSTACHE_SPEC_DIR names.
package views
