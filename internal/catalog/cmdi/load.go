package cmdi

import (
	"bytes"
	"context"
	"fmt"
	"log/slog"
	"maps"
	"os"
	"slices"
)

// Known returns the ids of the profiles that can be had without asking a registry.
func (s *Schemas) Known() []string {
	if s == nil {
		return nil
	}
	return slices.Compact(slices.Sorted(slices.Values(slices.AppendSeq(s.registry.profiles(), maps.Keys(s.files)))))
}

// Peek reads one of [Schemas.Known] without keeping it, and without its vocabularies, which are most
// of its bytes. It returns nil if that fails.
func (s *Schemas) Peek(id string) *Profile {
	return s.local(wanted{id, V12}, slog.New(slog.DiscardHandler), func(xsd []byte) (*Profile, error) { return ParseProfile(withoutEnumerations(xsd)) })
}

// withoutEnumerations drops, in place, those that are written as the Component Registry writes them.
func withoutEnumerations(xsd []byte) []byte {
	kept := xsd[:0]
	for {
		start := bytes.Index(xsd, []byte("<xs:enumeration "))
		length := bytes.IndexByte(xsd[max(start, 0):], '>') + 1
		if start < 0 || length == 0 {
			return append(kept, xsd...)
		}
		end := start + length
		if xsd[end-2] != '/' {
			start = end
		}
		kept, xsd = append(kept, xsd[:start]...), xsd[end:]
	}
}

// local looks in the folder, and then in the cache.
func (s *Schemas) local(w wanted, log *slog.Logger, parse func([]byte) (*Profile, error)) *Profile {
	for i, paths := range [][]string{s.files[w.id], s.registry.cached(w.id)} {
		var best *Profile
		for _, path := range paths {
			p, err := readProfile(path, parse)
			if err != nil {
				log.Warn("an XSD cannot be read", "file", path, "cause", err)
				continue
			}
			if best, p.Fetched = p, i > 0; p.Version == w.version {
				break
			}
		}
		if best != nil {
			return best
		}
	}
	return nil
}

// load asks the registry for what is not at hand.
func (s *Schemas) load(ctx context.Context, w wanted) (*Profile, error) {
	if p := s.local(w, s.log, ParseProfile); p != nil {
		return p, nil
	}
	xsd, err := s.registry.fetch(ctx, w)
	if err != nil {
		return nil, err
	}
	p, err := ParseProfile(xsd)
	if err != nil {
		return nil, fmt.Errorf("reading the registry's reply: %w", err)
	}
	p.Fetched = true
	if err := s.registry.keep(w, xsd); err != nil {
		s.log.Warn("an XSD cannot be cached, and will be fetched again on the next run", "cause", err)
	}
	return p, nil
}

func readProfile(path string, parse func([]byte) (*Profile, error)) (*Profile, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	xsd, err := readLimited(f)
	if err != nil {
		return nil, err
	}
	return parse(xsd)
}
