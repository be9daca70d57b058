package federation

import (
	"context"
	"errors"
	"io"
	"net"
	"net/http"
	"net/url"
	"strings"
	"syscall"
)

// viaHeader lists the aggregators that a request has passed, so that none passes it on twice.
const viaHeader = "Lexfed-Via"

type viaKey struct{}

// A transport adds an aggregator to the viaHeader of the request that it is serving, if any.
type transport struct {
	*http.Transport
	id string
}

func newTransport(id string) transport {
	t := http.DefaultTransport.(*http.Transport).Clone()
	t.MaxIdleConns, t.MaxIdleConnsPerHost = 0, 256
	return transport{t, id}
}

func (t transport) RoundTrip(req *http.Request) (*http.Response, error) {
	via, _ := req.Context().Value(viaKey{}).(string)
	req = req.Clone(req.Context())
	req.Header.Set(viaHeader, strings.TrimSpace(via+" "+t.id))
	return t.Transport.RoundTrip(req)
}

// plainly says what went wrong with a request. It leaves out the URL, which holds someone's query.
func plainly(err error) string {
	if wrapper, ok := errors.AsType[*url.Error](err); ok {
		err = wrapper.Err
	}
	_, unknownHost := errors.AsType[*net.DNSError](err)
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return "it did not answer in time"
	case errors.Is(err, syscall.ECONNREFUSED):
		return "it cannot be reached: the connection was refused"
	case errors.Is(err, syscall.ECONNRESET), errors.Is(err, io.EOF):
		return "it closed the connection without an answer"
	case unknownHost:
		return "it cannot be reached: its host name is unknown"
	}
	return err.Error()
}
