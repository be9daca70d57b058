package rdf

import "io"

// ReadNTriples calls emit with each triple of an N-Triples document, until that returns an error.
func ReadNTriples(r io.Reader, opts Options, emit func(Triple) error) error {
	p := nTriples{newScanner(r, opts, emit)}
	for p.skip() != eof {
		subject, predicate, object := p.node(), p.absolute(), p.object()
		p.skipInLine()
		p.expect('.', "the full stop that ends a statement")
		if c := p.skipInLine(); c != eof && !isLineBreak(c) {
			p.unexpected("the end of the line")
		}
		p.state(subject, predicate, object)
	}
	return p.err
}

type nTriples struct{ scanner }

func (p *nTriples) absolute() string {
	p.skipInLine()
	ref := p.iriRef()
	if !isAbsolute(ref) {
		p.flaw("<%.60s> is a relative IRI; write it in full", ref)
	}
	return resolve(p.Base, ref)
}

func (p *nTriples) node() Term {
	if p.skipInLine() == '_' {
		return p.blank()
	}
	return iri(p.absolute())
}

func (p *nTriples) object() Term {
	if p.skipInLine() != '"' {
		return p.node()
	}
	text := p.quoted(1)
	p.skipInLine()
	return p.literal(text, p.absolute)
}
