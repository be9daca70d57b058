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

// A Post is an SMTP server that relays the registry's mail.
type Post struct {
	host    string
	options []mail.Option
	from    *netmail.Address
}

var errServer = errors.New("name the mail server as smtp://[user@]host[:port] for STARTTLS, smtps://… for TLS, or smtp://…?tls=off for neither")

// NewPost takes the server's URL, the password of its user if the URL has none, and the sender.
// On loopback no TLS is used. No error repeats the URL, as it may hold a password.
func NewPost(server, password, from string) (*Post, error) {
	u, err := url.Parse(server)
	if err != nil || u.Hostname() == "" || u.Scheme != "smtp" && u.Scheme != "smtps" || strings.Trim(u.Path, "/")+u.Fragment != "" ||
		!slices.Contains([]string{"", "tls=off"}, u.RawQuery) {
		return nil, errServer
	}
	p := &Post{host: u.Hostname(), options: []mail.Option{mail.WithTimeout(sendTimeout)}}
	if p.from, err = netmail.ParseAddress(from); err != nil {
		return nil, fmt.Errorf("%q is no sender; give one such as \"Registry <registry@example.org>\"", from)
	}
	port, login := "25", mail.SMTPAuthAutoDiscover
	switch local := p.host == "localhost" || net.ParseIP(p.host).IsLoopback(); {
	case u.Scheme == "smtps":
		port, p.options = "465", append(p.options, mail.WithSSL())
	case local:
		login, p.options = mail.SMTPAuthPlainNoEnc, append(p.options, mail.WithTLSPolicy(mail.NoTLS))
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

// send reports a mail as rejected if the fault lies with it, and will last.
func (p *Post) send(ctx context.Context, m Mail) (rejected bool, err error) {
	msg := mail.NewMsg(mail.WithNoDefaultUserAgent())
	msg.FromMailAddress(p.from)
	if err := msg.To(m.To); err != nil {
		return true, err
	}
	if m.ReplyTo != "" {
		_ = msg.ReplyTo(m.ReplyTo) // the text has the address too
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
		return false, nil // whatever has become of the connection since
	}
	fault, _ := errors.AsType[*mail.SendError](err)
	return isAboutMail(err) && fault.ErrorCode() >= 500, err
}

// isAboutMail reports whether an error is no reason to think that the next mail will fail too.
func isAboutMail(err error) bool {
	fault, ok := errors.AsType[*mail.SendError](err)
	return ok && fault.Reason != mail.ErrSMTPMailFrom && fault.Reason != mail.ErrConnCheck
}
