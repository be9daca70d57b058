// Package web holds the manners that the harvest and the link check share.
package web

// UserAgent tells a server's operator who is asking.
const UserAgent = "Lexfed-catalog (+https://github.com/lexfed/lexfed)"
