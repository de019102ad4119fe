package main

import (
	"net"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestPortAloneMeansLoopback(t *testing.T) {
	listener, err := listen(":0")
	require.NoError(t, err)
	defer listener.Close()
	assert.True(t, listener.Addr().(*net.TCPAddr).IP.IsLoopback())

	_, err = listen(listener.Addr().String())
	assert.Error(t, err, "an address that the user chose is not swapped for another")
}

func TestServeNeedsOnePackage(t *testing.T) {
	enter(t, files{"go.mod": "module example.com/m\n", "a/a.go": "package main\n", "b/b.go": "package main\n"})
	for pkg, want := range map[string]string{
		".":        "no Go files",
		"./absent": "absent",
		"./...":    "matches 2 packages",
	} {
		got := execute(t, "serve -addr :0 "+pkg, "")
		assert.Equal(t, exitFailed, got.status, pkg)
		assert.Contains(t, got.stderr, want, pkg)
	}
}
