package simulated

import (
	"context"
	"net"
	"net/http"
	"sync"
	"syscall"
)

// A Network carries HTTP over in-memory connections, so that it works with package testing/synctest.
type Network struct {
	http.Transport
	server http.Server
	hosts  map[string]http.Handler

	connections chan net.Conn
	closed      chan struct{}
	closeOnce   sync.Once
}

// NewNetwork serves each handler at http://HOST/. Other hosts refuse the connection.
func NewNetwork(hosts map[string]http.Handler) *Network {
	n := &Network{hosts: hosts, connections: make(chan net.Conn), closed: make(chan struct{})}
	n.DialContext = n.dial
	n.server.Handler = http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { hosts[r.Host].ServeHTTP(w, r) })
	go func() { _ = n.server.Serve(listener{n}) }() // it ends with Close
	return n
}

// Close ends all connections.
func (n *Network) Close() {
	n.server.Close()
	n.CloseIdleConnections()
}

func (n *Network) dial(_ context.Context, _, address string) (net.Conn, error) {
	refused := &net.OpError{Op: "dial", Err: syscall.ECONNREFUSED}
	if host, _, _ := net.SplitHostPort(address); n.hosts[host] == nil {
		return nil, refused
	}
	client, server := net.Pipe()
	select {
	case n.connections <- server:
		return client, nil
	case <-n.closed:
		return nil, refused
	}
}

type listener struct{ network *Network }

func (l listener) Accept() (net.Conn, error) {
	select {
	case conn := <-l.network.connections:
		return conn, nil
	case <-l.network.closed:
		return nil, net.ErrClosed
	}
}

func (l listener) Close() error {
	l.network.closeOnce.Do(func() { close(l.network.closed) })
	return nil
}

func (listener) Addr() net.Addr { return new(net.TCPAddr) }
