package mapping

import (
	"errors"
	"slices"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

type overridden struct {
	input.Reader
	*mapper
	at input.Position
}

// Override returns a reader in which the fields of the file's mapping replace those of a built-in format.
func Override(builtIn input.Reader, file input.Candidate) (input.Reader, error) {
	m := file.Mapping
	if m.Record+m.Title+m.IDs != "" || m.Senses != nil && m.Senses.Path+m.Senses.Subsenses != "" {
		return nil, errors.New("mapping: record, title, ids, senses.path and senses.subsenses need mapping.entries; " +
			"add it, or use only fields and senses.fields to override a built-in format")
	}
	compiled, err := compile(m, syntaxOf(file))
	if err != nil {
		return nil, err
	}
	return overridden{builtIn, compiled, input.Position{Path: file.Path}}, nil
}

func (o overridden) Read(out *input.Sink) error {
	out.Override = o.override
	defer func() { out.Override = nil }()
	if err := o.Reader.Read(out); err != nil {
		return err
	}
	o.warnUnusedRules(o.at, out)
	return nil
}

func (o overridden) override(d *input.Draft, item *input.Item) error {
	clear(o.used)
	for _, f := range slices.Concat(o.fields, o.senseFields) {
		d.Remove(f.name)
	}
	if err := o.fill(d, item, o.fields); err != nil {
		return err
	}
	return o.overrideSenses(d)
}

func (o overridden) overrideSenses(d *input.Draft) error {
	for _, sense := range d.Senses() {
		if err := o.fill(sense, nil, o.senseFields); err != nil {
			return err
		}
		if err := o.overrideSenses(sense); err != nil {
			return err
		}
	}
	return nil
}
