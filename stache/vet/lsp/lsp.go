// Package lsp is a language server for templates, in .stache files and in Go strings. It is what "stache lsp" runs.
//
// It gives the findings of package vet as diagnostics while the user types, and completion, hover and go to definition.
// It keeps to the templates, so an editor runs it beside gopls.
package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"sync"
	"time"

	"github.com/sourcegraph/jsonrpc2"

	"github.com/livestache/livestache/stache/vet/internal/source"
)

// Serve speaks the Language Server Protocol on a stream until the client exits or hangs up, or ctx ends. It runs the go
// command in the module of each file that the client opens. It is an error if the client exits without a shutdown.
func Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	ctx, cancel := context.WithCancel(ctx)
	s := &server{open: source.Overlay{}, uris: map[string]string{}, modules: map[string]*module{}, edited: make(chan struct{}, 1)}
	stream := jsonrpc2.NewBufferedStream(duplex{io.NopCloser(in), out}, jsonrpc2.VSCodeObjectCodec{})
	conn := jsonrpc2.NewConn(ctx, stream, jsonrpc2.HandlerWithError(s.handle).SuppressErrClosed())
	var diagnosing sync.WaitGroup
	diagnosing.Go(func() { s.diagnoseAfterEdits(ctx, conn) })
	<-conn.DisconnectNotify()
	cancel()
	diagnosing.Wait()

	s.mu.Lock()
	defer s.mu.Unlock()
	if s.phase == abandoned {
		return errors.New("the client exited without a shutdown")
	}
	return nil
}

type duplex struct {
	io.ReadCloser
	io.Writer
}

// A phase is a stage in the life of a connection.
type phase uint8

const (
	starting phase = iota
	serving
	shutDown
	abandoned
)

type server struct {
	edited chan struct{}

	mu        sync.Mutex
	phase     phase
	open      source.Overlay
	uris      map[string]string  // of the open files, as the client spells them
	modules   map[string]*module // by folder
	published map[string][]diagnostic
}

var capabilities = json.RawMessage(`{
	"serverInfo": {"name": "stache"},
	"capabilities": {
		"textDocumentSync": {"openClose": true, "change": 1, "save": true},
		"completionProvider": {"triggerCharacters": [".", "{", ">", "#", "(", "\""]},
		"hoverProvider": true,
		"definitionProvider": true
	}
}`)

const codeServerNotInitialized = -32002

func (s *server) handle(ctx context.Context, conn *jsonrpc2.Conn, request *jsonrpc2.Request) (result any, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	defer survive(&err)
	switch {
	case request.Method == "exit":
		if s.phase != shutDown {
			s.phase = abandoned
		}
		return nil, conn.Close()
	case request.Method == "initialize":
		s.phase = serving
		return capabilities, nil
	case s.phase == starting:
		return nil, &jsonrpc2.Error{Code: codeServerNotInitialized, Message: "initialize must come first"}
	case s.phase != serving:
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidRequest, Message: "the server has shut down"}
	case request.Method == "shutdown":
		s.phase = shutDown
		return nil, nil
	}
	method := methods[request.Method]
	if method == nil && request.Notif {
		return nil, nil
	} else if method == nil {
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeMethodNotFound, Message: "there is no method " + request.Method}
	}
	var p params
	if request.Params == nil || json.Unmarshal(*request.Params, &p) != nil {
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidParams, Message: "cannot read the parameters of " + request.Method}
	}
	file, isFile := pathOf(p.TextDocument.URI)
	if !isFile {
		return nil, nil
	}
	return method(s, ctx, file, p), nil
}

var methods = map[string]func(s *server, ctx context.Context, file string, p params) any{
	"textDocument/didOpen":    (*server).didOpen,
	"textDocument/didChange":  (*server).didChange,
	"textDocument/didSave":    (*server).didChange,
	"textDocument/didClose":   (*server).didClose,
	"textDocument/completion": (*server).complete,
	"textDocument/hover":      (*server).hover,
	"textDocument/definition": (*server).define,
}

// survive turns a panic into an error, since half-typed code is more varied than any test.
func survive(err *error) {
	if p := recover(); p != nil {
		*err = fmt.Errorf("internal error: %v", p)
	}
}

func (s *server) didOpen(_ context.Context, file string, p params) any {
	s.open[file], s.uris[file] = p.TextDocument.Text, p.TextDocument.URI
	s.noteEdit(file)
	return nil
}

func (s *server) didChange(_ context.Context, file string, p params) any {
	for _, change := range p.ContentChanges {
		s.open[file] = change.Text
	}
	s.noteEdit(file)
	return nil
}

func (s *server) didClose(_ context.Context, file string, _ params) any {
	delete(s.open, file)
	s.noteEdit(file)
	return nil
}

func (s *server) noteEdit(file string) {
	for _, m := range s.modules { // one may import another
		m.noteEdit(file)
	}
	select {
	case s.edited <- struct{}{}:
	default:
	}
}

// typingPause is how long edits are gathered before they are checked.
const typingPause = 100 * time.Millisecond

func (s *server) diagnoseAfterEdits(ctx context.Context, conn *jsonrpc2.Conn) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-s.edited:
		}
		time.Sleep(typingPause)
		// A notification fails only if the client has gone, which ends ctx.
		notify := func(method string, params any) { _ = conn.Notify(ctx, method, params) }
		if err := s.diagnose(ctx, notify); err != nil {
			notify("window/logMessage", message{severityError, err.Error()})
		}
	}
}
