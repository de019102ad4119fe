//go:build !js

package main

import (
	"errors"
	"os"
	"time"

	"github.com/nats-io/nats-server/v2/server"
)

// embedNATS starts a server that only this process can reach. Stop ends it and removes its data.
func embedNATS() (embedded *server.Server, stop func(), err error) {
	dir, err := os.MkdirTemp("", "livestache-nats-")
	if err != nil {
		return nil, nil, err
	}
	embedded, err = server.NewServer(&server.Options{DontListen: true, JetStream: true, StoreDir: dir, NoSigs: true})
	if err != nil {
		return nil, nil, errors.Join(err, os.RemoveAll(dir))
	}
	stop = func() {
		embedded.Shutdown()
		embedded.WaitForShutdown()
		_ = os.RemoveAll(dir)
	}
	embedded.Start()
	if !embedded.ReadyForConnections(time.Minute) {
		stop()
		return nil, nil, errors.New("the embedded NATS server did not start")
	}
	return embedded, stop, nil
}
