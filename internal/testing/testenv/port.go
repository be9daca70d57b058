package testenv

import (
	"fmt"
	"math/rand/v2"
	"net"
	"testing"
)

// These ports lie below the ephemeral ones, which the system may give to any other listener or
// connection before a program that was started with one gets to use it.
const firstPort, portCount = 20000, 12000

// FreePort returns a loopback TCP port on which nothing listens. No other test gets it until this one
// ends, also in another process: the UDP port of the same number is held as a lock.
func FreePort(t testing.TB) int {
	t.Helper()
	for range 1000 {
		port := firstPort + rand.N(portCount)
		address := fmt.Sprint("127.0.0.1:", port)
		lock, err := net.ListenPacket("udp", address)
		if err != nil {
			continue
		}
		listener, err := net.Listen("tcp", address)
		if err != nil {
			lock.Close()
			continue
		}
		listener.Close()
		t.Cleanup(func() { lock.Close() })
		return port
	}
	t.Fatal("no loopback port is free")
	return 0
}
