package islrn

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	netmail "net/mail"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/wneessen/go-mail"
)

const sendTimeout = 30 * time.Second

// A Mailer sends email through an SMTP server.
type Mailer struct {
	host    string
	options []mail.Option
	from    *netmail.Address
}

var errServer = errors.New("specify the mail server as smtp://[user@]host[:port] for STARTTLS, smtps://… for TLS, or smtp://…?tls=off for neither")

// NewMailer takes the server's URL, the password to use if the URL has none, and the sender address.
// It does not use TLS on loopback. Errors never quote the URL, which may contain a password.
func NewMailer(server, password, from string) (*Mailer, error) {
	u, err := url.Parse(server)
	if err != nil || u.Hostname() == "" || u.Scheme != "smtp" && u.Scheme != "smtps" || strings.Trim(u.Path, "/")+u.Fragment != "" ||
		!slices.Contains([]string{"", "tls=off"}, u.RawQuery) {
		return nil, errServer
	}
	p := &Mailer{host: u.Hostname(), options: []mail.Option{mail.WithTimeout(sendTimeout)}}
	p.from, err = netmail.ParseAddress(from)
	if err != nil {
		return nil, fmt.Errorf("%q is not a valid sender address; use one such as \"Registry <registry@example.org>\"", from)
	}
	port, login := "25", mail.SMTPAuthAutoDiscover
	switch local := p.host == "localhost" || net.ParseIP(p.host).IsLoopback(); {
	case u.Scheme == "smtps":
		port = "465"
		p.options = append(p.options, mail.WithSSL())
	case local:
		login = mail.SMTPAuthPlainNoEnc
		p.options = append(p.options, mail.WithTLSPolicy(mail.NoTLS))
	case u.RawQuery != "":
		p.options = append(p.options, mail.WithTLSPolicy(mail.NoTLS))
	case u.User != nil:
		port = "587"
	}
	if u.User != nil {
		own, _ := u.User.Password()
		p.options = append(p.options, mail.WithSMTPAuth(login), mail.WithUsername(u.User.Username()), mail.WithPassword(cmp.Or(own, password)))
	}
	number, _ := strconv.Atoi(cmp.Or(u.Port(), port))
	p.options = append(p.options, mail.WithPort(number))
	if _, err := mail.NewClient(p.host, p.options...); err != nil {
		return nil, errServer
	}
	return p, nil
}

// send reports an email as rejected if the error is permanent and specific to that email.
func (p *Mailer) send(ctx context.Context, m Mail) (rejected bool, err error) {
	msg := mail.NewMsg(mail.WithNoDefaultUserAgent())
	msg.FromMailAddress(p.from)
	if err := msg.To(m.To); err != nil {
		return true, err
	}
	if m.ReplyTo != "" {
		_ = msg.ReplyTo(m.ReplyTo) // the body has the address too
	}
	_, domain, _ := strings.Cut(p.from.Address, "@")
	msg.SetMessageIDWithValue(m.Token + "@" + domain)
	msg.SetDateWithValue(m.Written)
	msg.SetGenHeader("Auto-Submitted", "auto-generated")
	msg.Subject(m.Subject)
	msg.SetBodyString(mail.TypeTextPlain, m.Body)

	ctx, cancel := context.WithTimeout(ctx, sendTimeout)
	defer cancel()
	client, err := mail.NewClient(p.host, p.options...)
	if err == nil {
		err = client.DialAndSendWithContext(ctx, msg)
	}
	if msg.IsDelivered() {
		return false, nil // even if closing the connection failed
	}
	cause, _ := errors.AsType[*mail.SendError](err)
	return isMessageError(err) && cause.ErrorCode() >= 500, err
}

// isMessageError reports whether an error is specific to one email, so that the next may succeed.
func isMessageError(err error) bool {
	cause, ok := errors.AsType[*mail.SendError](err)
	return ok && cause.Reason != mail.ErrSMTPMailFrom && cause.Reason != mail.ErrConnCheck
}
