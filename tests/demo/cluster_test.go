//go:build !js

package demo_test

import (
	"bufio"
	"context"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/chromedp/kb"
	natsserver "github.com/nats-io/nats-server/v2/server"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/tests/internal/browser"
)

var buildCluster = sync.OnceValues(func() ([]byte, error) {
	return exec.Command("go", "build", "-o", scratch, "../../demo/cluster").CombinedOutput()
})

// openReplicas runs the cluster command, and shows each of its two replicas in a tab. Stop interrupts the command.
func openReplicas(t *testing.T, args ...string) (tabs []context.Context, stop func()) {
	t.Helper()
	browser.Require(t)
	complaints, err := buildCluster()
	require.NoError(t, err, "%s", complaints)
	cmd := exec.Command(filepath.Join(scratch, "cluster"), append(args, "-addr", "127.0.0.1:0,127.0.0.1:0")...)
	cmd.Stderr = t.Output()
	out, err := cmd.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	stop = sync.OnceFunc(func() {
		assert.NoError(t, cmd.Process.Signal(os.Interrupt))
		assert.NoError(t, cmd.Wait())
	})
	t.Cleanup(stop)
	for lines := bufio.NewScanner(out); len(tabs) < 2; {
		require.True(t, lines.Scan(), "the command has ended")
		_, url, _ := strings.Cut(lines.Text(), " is at ")
		tab := browser.NewTab(t)
		browser.Navigate(t, tab, url)
		browser.WaitFor(t, tab, "shared-board[data-connection=live]")
		tabs = append(tabs, tab)
	}
	return tabs, stop
}

func TestASingleServerLinksNoNATS(t *testing.T) {
	linked, err := exec.CommandContext(t.Context(), "go", "list", "-deps", "../../server", "../../demo/board").Output()
	require.NoError(t, err)
	assert.Contains(t, string(linked), "livestache/server\n")
	assert.NotContains(t, string(linked), "nats")
}

func TestTwoReplicasShareTheBoard(t *testing.T) {
	const vote = "[aria-label='Vote for Buy milk']"
	tabs, _ := openReplicas(t)

	browser.Type(t, tabs[0], "input", "Buy milk"+kb.Enter)
	for _, tab := range tabs {
		browser.WaitFor(t, tab, vote)
		browser.Exec(t, tab, "for (let i = 0; i < 20; i++) "+browser.Query(vote)+".click()")
	}

	for _, tab := range tabs {
		browser.WaitText(t, tab, vote, "▲ 40")
		assert.Empty(t, browser.Errors(t, tab))
	}
}

func TestTheBoardOutlastsItsReplicasAndAnOutage(t *testing.T) {
	options := &natsserver.Options{Host: "127.0.0.1", Port: natsserver.RANDOM_PORT, JetStream: true, StoreDir: t.TempDir(), NoSigs: true}
	startNATS := func() *natsserver.Server {
		nats, err := natsserver.NewServer(options.Clone())
		require.NoError(t, err)
		nats.Start()
		t.Cleanup(nats.Shutdown)
		require.True(t, nats.ReadyForConnections(time.Minute))
		options.Port = nats.Addr().(*net.TCPAddr).Port
		return nats
	}
	nats := startNATS()
	tabs, stop := openReplicas(t, "-nats", nats.ClientURL())
	browser.Click(t, tabs[0], ".vote")
	browser.WaitText(t, tabs[1], ".vote", "▲ 1")
	stop()
	tabs, _ = openReplicas(t, "-nats", nats.ClientURL())
	browser.WaitText(t, tabs[1], ".vote", "▲ 1")

	nats.Shutdown()
	browser.WaitFor(t, tabs[0], "store-status .problem")
	browser.Click(t, tabs[0], ".vote")
	startNATS()

	browser.WaitText(t, tabs[1], ".vote", "▲ 2")
	browser.WaitText(t, tabs[0], "store-status", "")
}
