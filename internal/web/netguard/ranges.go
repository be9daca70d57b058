package netguard

import (
	"fmt"
	"net/netip"
	"slices"
	"strings"
)

// A Range is an address such as 10.1.2.3, or a network such as 10.0.0.0/8.
type Range struct{ prefix netip.Prefix }

// UnmarshalText lets a range be a flag.
func (r *Range) UnmarshalText(text []byte) error {
	written := strings.TrimSpace(string(text))
	prefix, err := netip.ParsePrefix(written)
	if addr, addrErr := netip.ParseAddr(written); addrErr == nil {
		prefix, err = canonical(addr).Prefix(canonical(addr).BitLen())
	}
	if err != nil {
		return fmt.Errorf("%q is neither an IP address such as 10.1.2.3 nor a range such as 10.0.0.0/8", written)
	}
	r.prefix = prefix
	return nil
}

// Ranges are a set of addresses.
type Ranges []Range

// Loopback contains the IPv4 and IPv6 loopback addresses.
var Loopback = mustRanges("127.0.0.0/8", "::1")

func mustRanges(texts ...string) Ranges {
	ranges := make(Ranges, len(texts))
	for i, text := range texts {
		if err := ranges[i].UnmarshalText([]byte(text)); err != nil {
			panic(err)
		}
	}
	return ranges
}

// Contains reports whether an address lies in one of the ranges, however it is written.
func (rs Ranges) Contains(addr netip.Addr) bool {
	return slices.ContainsFunc(rs, func(r Range) bool { return r.prefix.Contains(canonical(addr)) })
}

func canonical(addr netip.Addr) netip.Addr { return addr.Unmap().WithZone("") }
