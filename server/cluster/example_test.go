package cluster_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"time"

	natsserver "github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/server/cluster"
)

type Poll struct{ Votes observe.Value[int] }

func Example() {
	dir, _ := os.MkdirTemp("", "nats")
	defer os.RemoveAll(dir)
	embedded, _ := natsserver.NewServer(&natsserver.Options{DontListen: true, JetStream: true, StoreDir: dir, NoSigs: true})
	embedded.Start()
	defer embedded.Shutdown()
	embedded.ReadyForConnections(time.Minute)

	ctx := context.Background()
	store, err := cluster.Connect(ctx, "", jetstream.KeyValueConfig{Bucket: "polls"}, nats.InProcessServer(embedded))
	if err != nil {
		log.Panic(err)
	}
	defer store.Close()
	poll, err := cluster.Open(ctx, store, "lunch", func() *Poll { return new(Poll) })
	if err != nil {
		log.Panic(err)
	}

	err = poll.Update(ctx, func(p *Poll) error {
		p.Votes.Set(p.Votes.Get() + 1)
		return nil
	})
	fmt.Println(poll.Model.Votes.Get(), err)
	// Output: 1 <nil>
}
