package server

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

const (
	shutdownTimeout = 30 * time.Second
	headerTimeout   = 10 * time.Second
)

// StallTime is how long a client has to send its body, or to read the next part of a response.
const StallTime = time.Minute

// A port passes each request to the current server, and stays open across reloads.
type port struct {
	listener *net.TCPListener
	http     http.Server
	current  atomic.Pointer[Server]
	started  sync.Once
	ended    chan struct{}
	err      error // why it has ended, unless it was stopped
}

func openPort(address string, log *slog.Logger) (*port, error) {
	if !strings.Contains(address, ":") {
		address = "127.0.0.1:" + address
	}
	listener, err := net.Listen("tcp", address)
	if err != nil {
		return nil, fmt.Errorf("%w; choose another address with --listen", err)
	}
	p := &port{listener: listener.(*net.TCPListener), ended: make(chan struct{})}
	p.http = http.Server{Handler: p, ReadHeaderTimeout: headerTimeout, ReadTimeout: StallTime, IdleTimeout: 2 * time.Minute,
		ErrorLog: slog.NewLogLogger(log.Handler(), slog.LevelWarn)}
	return p, nil
}

func (p *port) url() string {
	address := *p.listener.Addr().(*net.TCPAddr)
	if address.IP.IsUnspecified() {
		address.IP = net.IPv4(127, 0, 0, 1)
	}
	return "http://" + address.String() + "/"
}

func (p *port) ServeHTTP(w http.ResponseWriter, r *http.Request) { p.current.Load().ServeHTTP(w, r) }

func (p *port) start() {
	go func() {
		if err := p.http.Serve(writeTimeoutListener{p.listener}); !errors.Is(err, http.ErrServerClosed) {
			p.err = err
			close(p.ended)
		}
	}()
}

func (p *port) stop(ctx context.Context) error {
	if err := p.http.Shutdown(ctx); !errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	return p.http.Close()
}

// A writeTimeoutListener drops a client that stops reading. A deadline for the whole response would cut off long streams.
type writeTimeoutListener struct{ *net.TCPListener }

func (l writeTimeoutListener) Accept() (net.Conn, error) {
	conn, err := l.AcceptTCP()
	if err != nil {
		return nil, err
	}
	return writeTimeoutConn{conn}, nil
}

type writeTimeoutConn struct{ *net.TCPConn }

func (c writeTimeoutConn) Write(data []byte) (written int, err error) {
	for part := range slices.Chunk(data, 256<<10) {
		_ = c.SetWriteDeadline(time.Now().Add(StallTime)) // if the connection is closed, writing fails too
		n, err := c.TCPConn.Write(part)
		written += n
		if err != nil {
			return written, err
		}
	}
	return written, nil
}
