package saml

import (
	"context"
	"crypto/x509"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/lexfed/lexfed/internal/auth/token"
	"github.com/lexfed/lexfed/internal/web/netguard"
	"github.com/lexfed/lexfed/internal/web/retry"
)

const (
	maxMetadataSize = 256 << 20
	fetchTime       = 5 * time.Minute
	refreshInterval = time.Hour
	retryInterval   = time.Minute
)

// errUnreachable is a fault that may pass by itself.
var errUnreachable = errors.New("it cannot be fetched")

// A directory is the identity providers that were known at one time. It never changes.
type directory struct {
	all     []*provider
	byID    map[string]*provider
	expires time.Time
}

func readSigners(file string) ([]*x509.Certificate, error) {
	if file == "" {
		return nil, nil
	}
	data, err := os.ReadFile(file)
	if err != nil {
		return nil, fmt.Errorf("the metadata's certificate cannot be read: %w", err)
	}
	if signers := token.ParseCertificates(data); signers != nil {
		return signers, nil
	}
	signer, err := x509.ParseCertificate(data)
	if err != nil {
		return nil, fmt.Errorf("%s is no certificate in PEM or DER; get the one with which the federation signs its metadata", file)
	}
	return []*x509.Certificate{signer}, nil
}

// Refresh reads the metadata anew. If that fails, the last good copy stays until it expires.
func (s *Service) Refresh(ctx context.Context) error {
	d, err := s.readDirectory(ctx)
	if err != nil {
		return fmt.Errorf("the SAML metadata %s cannot be used: %w", s.config.Metadata, err)
	}
	s.directory.Store(d)
	return nil
}

// Run keeps the metadata fresh until ctx is done.
func (s *Service) Run(ctx context.Context) {
	for failed := false; ; {
		wait := min(max(time.Until(s.directory.Load().expires)/2, retryInterval), refreshInterval)
		if failed {
			wait = min(wait, 5*retryInterval)
		}
		if retry.Sleep(ctx, wait) != nil {
			return
		}
		err := s.Refresh(ctx)
		if failed = err != nil; failed && ctx.Err() == nil {
			s.config.Log.Error("the identity providers are not refreshed", "error", err)
		}
	}
}

func (s *Service) readDirectory(ctx context.Context) (*directory, error) {
	data, err := s.readMetadata(ctx)
	if err == nil && s.signers != nil {
		data, err = verifyMetadata(data, s.signers)
	}
	if err != nil {
		return nil, err
	}
	root, err := parseMetadata(data)
	if err != nil {
		return nil, err
	}
	if root.isAggregate() && s.signers == nil && netguard.IsURL(s.config.Metadata) {
		return nil, errors.New("an aggregate from the network must have its signature checked; give the federation's certificate by --saml-metadata-cert")
	}
	d := &directory{byID: map[string]*provider{}, expires: earlier(never, root.ValidUntil)}
	for _, p := range root.providers(never) {
		if d.byID[p.id] != nil || p.expired() {
			continue
		}
		for _, domain := range s.config.Scopes {
			p.scopes = append(p.scopes, scope{Value: domain})
		}
		p.index()
		d.all, d.byID[p.id] = append(d.all, p), p
	}
	switch {
	case len(d.all) == 0:
		return nil, errors.New("it has no identity provider that is valid now, with a key and an HTTP-Redirect SingleSignOnService")
	case len(d.all) > 1 && len(s.config.Scopes) > 0:
		return nil, errors.New("it has several identity providers, which --saml-scope would let pass as each other; leave that out")
	}
	return d, nil
}

func (s *Service) readMetadata(ctx context.Context) ([]byte, error) {
	source := s.config.Metadata
	switch {
	case s.config.MetadataXML != nil:
		return s.config.MetadataXML, nil
	case !netguard.IsURL(source):
		return os.ReadFile(source)
	case !netguard.Confidential(source) && s.signers == nil:
		return nil, errors.New("anyone on the way could change it; use https, or give its signer's certificate by --saml-metadata-cert")
	}
	ctx, cancel := context.WithTimeout(ctx, fetchTime)
	defer cancel()
	data, err := netguard.Fetch(ctx, source, maxMetadataSize)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", errUnreachable, err)
	}
	return data, nil
}
