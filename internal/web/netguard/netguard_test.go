package netguard

import (
	"context"
	"errors"
	"net"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"strings"
	"testing"
)

func TestWhichAddressesArePrivate(t *testing.T) {
	for want, addresses := range map[bool]string{
		true: "127.0.0.1 0.0.0.0 10.1.2.3 172.31.0.1 192.168.0.1 169.254.1.1 100.64.0.1 224.0.0.1 255.255.255.255 " +
			":: ::1 fe80::1%eth0 fd00::1 ::ffff:10.0.0.1 ::127.0.0.1 64:ff9b::a00:1 2002:a00:1::",
		false: "192.0.2.1 172.32.0.1 2001:db8::1 ::ffff:192.0.2.1 64:ff9b::c000:201",
	} {
		for address := range strings.FieldsSeq(addresses) {
			if IsPrivate(netip.MustParseAddr(address)) != want {
				t.Errorf("%s: want %v", address, want)
			}
		}
	}
}

// redirector listens on a loopback address, and redirects to the parameter "to" if there is one.
func redirector(t *testing.T, host string) string {
	listener, err := net.Listen("tcp", host+":0")
	if err != nil {
		t.Skip(err) // macOS has only 127.0.0.1
	}
	s := &httptest.Server{Listener: listener, Config: &http.Server{Handler: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if to := r.FormValue("to"); to != "" {
			http.Redirect(w, r, to, http.StatusFound)
		}
	})}}
	s.Start()
	t.Cleanup(s.Close)
	return s.URL + "/"
}

func TestPrivateAddressesNeedTheOperatorsWord(t *testing.T) {
	// All three are on loopback. The guard is told to take the first for public.
	public, private, allowed := redirector(t, "127.0.0.1"), redirector(t, "127.0.0.2"), redirector(t, "127.0.0.3")
	g := New(mustRanges("127.0.0.3"))
	g.isPrivate = func(addr netip.Addr) bool { return addr.Unmap().String() != "127.0.0.1" }
	defer g.CloseIdleConnections()
	named := Named(t.Context())
	listed := t.Context()
	for _, c := range []struct {
		ctx     context.Context
		address string
		refused bool
	}{
		{named, private, false},
		{listed, private, true}, // though a connection to it is open
		{listed, public, false},
		{listed, allowed, false},
		{named, public + "?to=" + private, true},
		{named, public + "?to=" + allowed, false},
		{named, private + "?to=" + private, false},
		{named, private + "?to=" + public + "?to=" + private, true},
		{listed, allowed + "?to=" + private, true},
	} {
		req, _ := http.NewRequestWithContext(c.ctx, http.MethodGet, c.address, nil)
		resp, err := (&http.Client{Transport: g}).Do(req)
		if err == nil {
			resp.Body.Close()
		}
		if errors.Is(err, ErrPrivate) != c.refused || err != nil && !c.refused {
			t.Errorf("%s, named %v: %v", c.address, c.ctx == named, err)
		}
	}
}

func TestAFaultyRangeSaysHowToWriteOne(t *testing.T) {
	if err := new(Range).UnmarshalText([]byte("10.0.0.0/40")); err == nil || !strings.Contains(err.Error(), "10.0.0.0/8") {
		t.Error(err)
	}
}
