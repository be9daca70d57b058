// Package sru speaks SRU 1.1, 1.2 and 2.0 with the extensions of CLARIN's Federated Content Search.
//
// An [Endpoint] is anything that can explain itself and be searched. A [Client] is the Endpoint
// behind a URL, and a [Handler] puts any Endpoint on the web. Those that are also a [Scanner]
// list their headwords. The handler writes exactly what the
// specifications require. The client reads what endpoints really send, keeps all that is not
// broken, and lists the protocol violations.
package sru
