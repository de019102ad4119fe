package cluster_test

import (
	"fmt"
	"net"
	"strings"
	"testing"
	"time"

	natsserver "github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/server/cluster"
)

const (
	patience = 2 * time.Minute
	tick     = 10 * time.Millisecond
	bucket   = "boards"
)

// A node is an embedded nats-server on loopback, which keeps its ports and its files when it is started again.
type node struct {
	*natsserver.Server
	options *natsserver.Options
}

func (n *node) start(t *testing.T) {
	t.Helper()
	var err error
	n.Server, err = natsserver.NewServer(n.options.Clone())
	require.NoError(t, err)
	n.Start()
	require.True(t, n.ReadyForConnections(patience))
}

func (n *node) stop() {
	n.Shutdown()
	n.WaitForShutdown()
}

// freePorts returns ports that were free, and differ.
func freePorts(t *testing.T, n int) (ports []int) {
	t.Helper()
	for range n {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		require.NoError(t, err)
		defer listener.Close()
		ports = append(ports, listener.Addr().(*net.TCPAddr).Port)
	}
	return ports
}

// startNodes starts one server, or a cluster of several.
func startNodes(t *testing.T, count int) (nodes []*node) {
	t.Helper()
	ports := freePorts(t, 2*count)
	var routes []string
	for _, port := range ports[count:] {
		routes = append(routes, fmt.Sprintf("nats://127.0.0.1:%d", port))
	}
	for i := range count {
		n := &node{options: &natsserver.Options{
			ServerName: fmt.Sprint("node-", i), Host: "127.0.0.1", Port: ports[i], JetStream: true, StoreDir: t.TempDir(), NoSigs: true, NoLog: true,
		}}
		if count > 1 {
			n.options.Cluster = natsserver.ClusterOpts{Name: "test", Host: "127.0.0.1", Port: ports[count+i]}
			n.options.Routes = natsserver.RoutesFromStr(strings.Join(routes, ","))
		}
		n.start(t)
		t.Cleanup(n.stop)
		nodes = append(nodes, n)
	}
	require.Eventually(t, func() bool {
		for _, n := range nodes {
			if count == 1 || n.JetStreamIsLeader() && len(n.JetStreamClusterPeers()) == count {
				return true
			}
		}
		return false
	}, patience, tick)
	return nodes
}

// connect returns a store that starts on one node, and learns of the others from that.
func connect(t *testing.T, url string, replicas int) (store *cluster.Store) {
	t.Helper()
	require.EventuallyWithT(t, func(c *assert.CollectT) { // a new cluster takes a moment to place a bucket
		var err error
		store, err = cluster.Connect(t.Context(), url, jetstream.KeyValueConfig{Bucket: bucket, Replicas: replicas})
		require.NoError(c, err)
	}, patience, tick)
	t.Cleanup(store.Close)
	return store
}

// rawBucket returns the bucket as any other program sees it.
func rawBucket(t *testing.T, n *node) (jetstream.JetStream, jetstream.KeyValue) {
	t.Helper()
	conn, err := nats.Connect(n.ClientURL())
	require.NoError(t, err)
	t.Cleanup(conn.Close)
	js, err := jetstream.New(conn)
	require.NoError(t, err)
	kv, err := js.KeyValue(t.Context(), bucket)
	require.NoError(t, err)
	return js, kv
}
