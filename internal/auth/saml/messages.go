package saml

import "github.com/lexfed/lexfed/internal/text/message"

// The reasons why a login or logout fails.
var (
	msgExpired         = message.Define("login.expired", "This login has expired or has already been used. Please log in again.")
	msgUnknownProvider = message.Define("login.unknown-institution", "Please choose one of the listed institutions.")
	msgMalformed       = message.Define("login.malformed-response", "Your institution's response is malformed or larger than 1 MiB. Please tell its help desk.")
	msgRejected        = message.Define("login.invalid-response", "Your institution's response was rejected. Please log in again. If that fails too, the operator can find the cause in the log.")
	msgDeclined        = message.Define("login.declined", "Your institution has not logged you in. Please try again, or ask its help desk.")
	msgOtherBrowser    = message.Define("login.other-browser", "This login was started in another browser, or this browser blocks cookies. Please allow cookies and log in again.")
	msgUnavailable     = message.Define("login.unavailable", "Login is temporarily unavailable. Please try again in a few minutes.")
	msgCrossSiteLogout = message.Define("login.cross-site-logout", "Another site tried to log you out. Please use this site's own button.")
	errNoSession       = message.Define("login.no-session", "To create an API token, log in and send a POST from this site's pages.")
)
