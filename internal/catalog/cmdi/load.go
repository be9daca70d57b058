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

// Known returns the IDs of the profiles that are available without the Component Registry.
func (s *Schemas) Known() []string {
	if s == nil {
		return nil
	}
	return slices.Compact(slices.Sorted(slices.Values(slices.AppendSeq(s.componentRegistry.profiles(), maps.Keys(s.files)))))
}

// Peek reads one of [Schemas.Known] without caching it, and without its vocabularies, which make up
// most of its size. It returns nil if that fails.
func (s *Schemas) Peek(id string) *Profile {
	return s.local(profileKey{id, V12}, slog.New(slog.DiscardHandler), func(xsd []byte) (*Profile, error) { return ParseProfile(withoutEnumerations(xsd)) })
}

// withoutEnumerations removes, in place, the enumerations that are in the Component Registry's form.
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
		kept = append(kept, xsd[:start]...)
		xsd = xsd[end:]
	}
}

func (s *Schemas) local(w profileKey, log *slog.Logger, parse func([]byte) (*Profile, error)) *Profile {
	for i, paths := range [][]string{s.files[w.id], s.componentRegistry.cached(w.id)} {
		var best *Profile
		for _, path := range paths {
			p, err := readProfile(path, parse)
			if err != nil {
				log.Warn("cannot read an XSD", "file", path, "cause", err)
				continue
			}
			p.Fetched = i > 0
			best = p
			if p.Version == w.version {
				break
			}
		}
		if best != nil {
			return best
		}
	}
	return nil
}

func (s *Schemas) load(ctx context.Context, w profileKey) (*Profile, error) {
	if p := s.local(w, s.log, ParseProfile); p != nil {
		return p, nil
	}
	xsd, err := s.componentRegistry.fetch(ctx, w)
	if err != nil {
		return nil, err
	}
	p, err := ParseProfile(xsd)
	if err != nil {
		return nil, fmt.Errorf("reading the Component Registry's response: %w", err)
	}
	p.Fetched = true
	if err := s.componentRegistry.store(w, xsd); err != nil {
		s.log.Warn("cannot cache an XSD; it will be downloaded again on the next run", "cause", err)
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
