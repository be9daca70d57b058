// Package islrntest has a mail server for tests of the ISLRN registry.
package islrntest

import (
	"crypto/tls"
	"io"
	"log"
	"mime"
	"mime/quotedprintable"
	"net"
	"net/mail"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/emersion/go-sasl"
	"github.com/emersion/go-smtp"

	"github.com/lexfed/lexfed/internal/testing/testenv"
)

// A Mail is a received and decoded email.
type Mail struct {
	mail.Header
	To            []string // of the envelope
	Subject, Body string
}

// A Mailbox is an SMTP server on loopback. It rejects the user "unknown", and defers the user "busy".
type Mailbox struct {
	URL string

	t     testing.TB
	mu    sync.Mutex
	mails []Mail
}

// Listen starts a mailbox that runs until the test ends.
func Listen(t testing.TB, address string) *Mailbox {
	t.Helper()
	listener, err := net.Listen("tcp", address)
	if err != nil {
		t.Fatal(err)
	}
	return Serve(t, listener, nil)
}

// Serve is like [Listen]. With a certificate it offers STARTTLS, and requires the password "secret".
func Serve(t testing.TB, listener net.Listener, secure *tls.Config) *Mailbox {
	box := &Mailbox{URL: "smtp://" + listener.Addr().String(), t: t}
	server := smtp.NewServer(smtp.BackendFunc(func(*smtp.Conn) (smtp.Session, error) { return &session{box: box, admitted: secure == nil}, nil }))
	server.ErrorLog = log.New(io.Discard, "", 0)
	server.TLSConfig = secure
	go server.Serve(listener) //nolint:errcheck // it ends with the test
	t.Cleanup(func() { server.Close() })
	return box
}

// All returns the received emails.
func (b *Mailbox) All() []Mail {
	b.mu.Lock()
	defer b.mu.Unlock()
	return slices.Clone(b.mails)
}

// Await waits for the first email to an address whose subject contains a text.
func (b *Mailbox) Await(to, subject string) (found Mail) {
	b.t.Helper()
	testenv.Eventually(b.t, "an email to "+to+" about "+subject, func() bool {
		return slices.ContainsFunc(b.All(), func(m Mail) bool {
			found = m
			return slices.Contains(m.To, to) && strings.Contains(m.Subject, subject)
		})
	})
	return found
}

type session struct {
	box      *Mailbox
	to       []string
	admitted bool
}

func (s *session) Reset()                   { s.to = nil }
func (s *session) Logout() error            { return nil }
func (s *session) AuthMechanisms() []string { return []string{sasl.Plain} }

func (s *session) Auth(string) (sasl.Server, error) {
	return sasl.NewPlainServer(func(_, _, password string) error {
		s.admitted = password == "secret"
		if !s.admitted {
			return smtp.ErrAuthFailed
		}
		return nil
	}), nil
}

func (s *session) Mail(string, *smtp.MailOptions) error {
	if !s.admitted {
		return smtp.ErrAuthRequired
	}
	return nil
}

func (s *session) Rcpt(to string, _ *smtp.RcptOptions) error {
	switch user, _, _ := strings.Cut(to, "@"); user {
	case "unknown":
		return &smtp.SMTPError{Code: 550, Message: "no such user"}
	case "busy":
		return &smtp.SMTPError{Code: 451, Message: "try later"}
	}
	s.to = append(s.to, to)
	return nil
}

func (s *session) Data(r io.Reader) error {
	message, err := mail.ReadMessage(r)
	if err != nil {
		return err
	}
	body, err := io.ReadAll(quotedprintable.NewReader(message.Body))
	if err != nil {
		return err
	}
	subject, err := new(mime.WordDecoder).DecodeHeader(message.Header.Get("Subject"))
	s.box.mu.Lock()
	defer s.box.mu.Unlock()
	s.box.mails = append(s.box.mails, Mail{message.Header, s.to, subject, strings.ReplaceAll(string(body), "\r\n", "\n")})
	return err
}
