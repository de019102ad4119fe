// Package relay stands between a client and a server on loopback as a bad network would: it delays, throttles, stalls
// and cuts their connections, and counts what crosses.
package relay

import (
	"net"
	"sync"
	"sync/atomic"
	"time"
)

// A Link is how a relay treats what crosses it. The zero Link is perfect.
type Link struct {
	// RoundTrip is the delay there and back. A new connection spends one on its handshake.
	RoundTrip time.Duration
	// Rate is the bytes per second that all connections share, in each direction.
	Rate int
	// IdleTime is how long a connection may be quiet before it is closed, as a proxy would.
	IdleTime time.Duration
	// Down has new connections closed at once.
	Down bool
}

// Traffic is what has crossed a relay.
type Traffic struct {
	Connections        int
	ToServer, ToClient int // bytes
}

// Since returns the traffic that followed an earlier count.
func (t Traffic) Since(earlier Traffic) Traffic {
	return Traffic{t.Connections - earlier.Connections, t.ToServer - earlier.ToServer, t.ToClient - earlier.ToClient}
}

// A Relay passes connections on to one address. Its methods may be called from any goroutine.
type Relay struct {
	// URL is that of the relay as an HTTP server, with no trailing slash.
	URL string

	listener net.Listener
	target   string

	mu       sync.Mutex
	link     Link
	open     map[*connection]bool
	accepted int
	up, down direction
	fuse     int // bytes until a cut, if positive
}

type direction struct {
	bytes int
	busy  time.Time // until when it carries what it has been given
}

type connection struct {
	client, server net.Conn
	established    time.Time
	stalled        atomic.Bool
	idle           *time.Timer
}

// Start returns a relay to an address such as "127.0.0.1:8080".
func Start(target string) (*Relay, error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return nil, err
	}
	r := &Relay{URL: "http://" + listener.Addr().String(), listener: listener, target: target, open: map[*connection]bool{}}
	go func() {
		for {
			client, err := listener.Accept()
			if err != nil {
				return
			}
			go r.serve(client)
		}
	}()
	return r, nil
}

// Close cuts all connections, and takes no more.
func (r *Relay) Close() {
	r.listener.Close()
	r.Set(Link{Down: true})
	r.Cut()
}

// Set changes the link for all that crosses from now on.
func (r *Relay) Set(link Link) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.link = link
}

// Cut closes the open connections. What is on its way is lost.
func (r *Relay) Cut() {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.cut()
}

func (r *Relay) cut() {
	for c := range r.open {
		c.close()
	}
	clear(r.open)
}

// CutAfter has [Relay.Cut] called once that many more bytes have entered the relay.
func (r *Relay) CutAfter(bytes int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.fuse = bytes
}

// Stall has the open connections carry nothing more, not even their end. New ones work.
func (r *Relay) Stall() {
	r.mu.Lock()
	defer r.mu.Unlock()
	for c := range r.open {
		c.stalled.Store(true)
	}
}

// Traffic returns the counts so far.
func (r *Relay) Traffic() Traffic {
	r.mu.Lock()
	defer r.mu.Unlock()
	return Traffic{r.accepted, r.up.bytes, r.down.bytes}
}

func (r *Relay) serve(client net.Conn) {
	server, err := net.Dial("tcp", r.target)
	if err != nil {
		client.Close()
		return
	}
	c := &connection{client: client, server: server}
	if !r.admit(c) {
		c.close()
		return
	}
	var both sync.WaitGroup
	both.Go(func() { r.carry(c, &r.up, client, server) })
	both.Go(func() { r.carry(c, &r.down, server, client) })
	both.Wait()
	r.mu.Lock()
	defer r.mu.Unlock()
	if !c.stalled.Load() { // or else it stays open until it is cut
		delete(r.open, c)
	}
}

func (r *Relay) admit(c *connection) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.accepted++
	if r.link.Down {
		return false
	}
	r.open[c], c.established = true, time.Now().Add(r.link.RoundTrip)
	if r.link.IdleTime > 0 {
		c.idle = time.AfterFunc(r.link.IdleTime, c.close)
	}
	return true
}

func (c *connection) close() {
	c.client.Close()
	c.server.Close()
}

type packet struct {
	data    []byte
	arrival time.Time
}

const packetSize = 1460

func (r *Relay) carry(c *connection, way *direction, from, to net.Conn) {
	underway := make(chan packet, 1024)
	go func() {
		defer close(underway)
		for {
			data := make([]byte, packetSize)
			n, err := from.Read(data)
			if err != nil || c.stalled.Load() {
				return
			}
			underway <- packet{data[:n], r.schedule(c, way, n)}
		}
	}()
	for p := range underway {
		time.Sleep(time.Until(p.arrival))
		_, _ = to.Write(p.data) // if that end has gone, its reader knows
	}
	if !c.stalled.Load() {
		to.Close()
	}
}

// schedule counts a packet, and returns when it arrives.
func (r *Relay) schedule(c *connection, way *direction, size int) time.Time {
	r.mu.Lock()
	defer r.mu.Unlock()
	way.bytes += size
	if c.idle != nil && r.link.IdleTime > 0 {
		c.idle.Reset(r.link.IdleTime)
	}
	if r.fuse > 0 && r.fuse <= size {
		r.cut()
	}
	r.fuse = max(r.fuse-size, 0)

	sent := later(time.Now(), c.established)
	if r.link.Rate > 0 {
		way.busy = later(time.Now(), way.busy).Add(time.Duration(size) * time.Second / time.Duration(r.link.Rate))
		sent = later(sent, way.busy)
	}
	return sent.Add(r.link.RoundTrip / 2)
}

func later(a, b time.Time) time.Time {
	if a.After(b) {
		return a
	}
	return b
}
