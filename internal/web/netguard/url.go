package netguard

import "net/url"

// ParseHTTP returns nil unless address is an http or https URL with a host.
func ParseHTTP(address string) *url.URL {
	u, err := url.Parse(address)
	if err != nil || u.Host == "" || u.Scheme != "http" && u.Scheme != "https" {
		return nil
	}
	return u
}
