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
	fetchTimeout    = 5 * time.Minute
	refreshInterval = time.Hour
	retryInterval   = time.Minute
)

// errUnreachable is a temporary error.
var errUnreachable = errors.New("download failed")

// A providerSet is an immutable snapshot of the identity providers in the metadata.
type providerSet struct {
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
		return nil, fmt.Errorf("cannot read the metadata signing certificate: %w", err)
	}
	if signers := token.ParseCertificates(data); signers != nil {
		return signers, nil
	}
	signer, err := x509.ParseCertificate(data)
	if err != nil {
		return nil, fmt.Errorf("%s is not a certificate in PEM or DER format; use the SAML federation's metadata signing certificate", file)
	}
	return []*x509.Certificate{signer}, nil
}

// Refresh reads the metadata again. If that fails, the last valid copy is used until it expires.
func (s *Service) Refresh(ctx context.Context) error {
	d, err := s.loadProviders(ctx)
	if err != nil {
		return fmt.Errorf("cannot load the SAML metadata %s: %w", s.config.Metadata, err)
	}
	s.providerSet.Store(d)
	return nil
}

// Run refreshes the metadata periodically until ctx is done.
func (s *Service) Run(ctx context.Context) {
	for failed := false; ; {
		wait := min(max(time.Until(s.providerSet.Load().expires)/2, retryInterval), refreshInterval)
		if failed {
			wait = min(wait, 5*retryInterval)
		}
		if retry.Sleep(ctx, wait) != nil {
			return
		}
		err := s.Refresh(ctx)
		failed = err != nil
		if failed && ctx.Err() == nil {
			s.config.Log.Error("cannot refresh the SAML metadata", "error", err)
		}
	}
}

func (s *Service) loadProviders(ctx context.Context) (*providerSet, error) {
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
		return nil, errors.New("the signature of a downloaded aggregate must be verified; set --saml-metadata-cert to the SAML federation's certificate")
	}
	d := &providerSet{byID: map[string]*provider{}, expires: earlier(farFuture, root.ValidUntil)}
	for _, p := range root.providers(farFuture) {
		if d.byID[p.id] != nil || p.expired() {
			continue
		}
		for _, domain := range s.config.Scopes {
			p.scopes = append(p.scopes, scope{Value: domain})
		}
		p.index()
		d.all = append(d.all, p)
		d.byID[p.id] = p
	}
	switch {
	case len(d.all) == 0:
		return nil, errors.New("it has no identity provider that is valid now, with a key and an HTTP-Redirect SingleSignOnService")
	case len(d.all) > 1 && len(s.config.Scopes) > 0:
		return nil, errors.New("it has several identity providers, and --saml-scope would let them impersonate each other's users; remove that flag")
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
		return nil, errors.New("unsigned metadata fetched without TLS could be forged; use https, or set --saml-metadata-cert")
	}
	ctx, cancel := context.WithTimeout(ctx, fetchTimeout)
	defer cancel()
	data, err := netguard.Fetch(ctx, source, maxMetadataSize)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", errUnreachable, err)
	}
	return data, nil
}
