package concordance

import (
	"fmt"
	"strings"

	"github.com/lexfed/lexfed/fcsql"
	"github.com/lexfed/lexfed/internal/adapter/corpus"
	"github.com/lexfed/lexfed/sru"
)

type layer struct {
	sru.Layer
	source corpus.Layer
}

func (l layer) name() fcsql.Layer { return fcsql.Layer{Qualifier: l.Qualifier, Identifier: l.Type} }

func describeLayers(p *corpus.Profile) (layers []layer) {
	for source := range corpus.Layers {
		l := sru.Layer{ID: source.String(), Type: source.String()}
		switch {
		case p.Filled[source] == 0:
			continue
		case source == corpus.Tag && p.Filled[corpus.POS] > 0:
			l = sru.Layer{ID: "pos-" + p.TagSet, Type: "pos", Qualifier: p.TagSet}
		case source == corpus.Tag:
			// Clients assume that any layer of type pos contains UD tags.
			l = sru.Layer{ID: "x-pos", Type: "x-pos"}
		}
		l.ResultID = "urn:lexfed:layer:" + l.ID
		layers = append(layers, layer{l, source})
	}
	return layers
}

// Layers returns the searchable layers. An ID means the same layer in every corpus.
func (c *Corpus) Layers() []sru.Layer {
	layers := make([]sru.Layer, len(c.layers))
	for i, l := range c.layers {
		layers[i] = l.Layer
	}
	return layers
}

// resolve also accepts word and token for the text layer, as in the specification's examples.
func (c *Corpus) resolve(name fcsql.Layer) (corpus.Layer, error) {
	if name.Qualifier == "" && (name.Identifier == "" || name.Identifier == "word" || name.Identifier == "token") {
		return corpus.Text, nil
	}
	var names []string
	for _, l := range c.layers {
		if l.name() == name {
			return l.source, nil
		}
		names = append(names, l.name().String())
	}
	return 0, &sru.Diagnostic{Code: sru.TooComplex, Details: name.String(),
		Message: fmt.Sprintf("the corpus has no layer %s; it has %s", name, strings.Join(names, ", "))}
}
