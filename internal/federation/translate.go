package federation

import (
	"slices"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/fcsql"
	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

// draftFields are those of the first LexFCS draft, whose endpoints do not list theirs.
var draftFields = []dataview.Field{
	dataview.Lemma, dataview.POS, dataview.Definition, dataview.SenseRef,
	dataview.Synonym, dataview.Antonym, dataview.Hyponym, dataview.Hypernym, dataview.Meronym, dataview.Holonym,
}

// dialect returns the variant of LexCQL that r supports, and the fields that it may have.
func (r *Resource) dialect() (lexcql.Dialect, []dataview.Field) {
	_, lexView := r.View(dataview.LexType)
	switch {
	case !r.Takes(sru.LexCQL):
		return lexcql.Basic, []dataview.Field{dataview.Lemma}
	case r.Fields != nil:
		return lexcql.Current, r.Fields
	case lexView:
		return lexcql.Current, append(dataview.Fields(), dataview.Lang)
	}
	return lexcql.Draft, draftFields
}

// SearchableFields returns the fields that r declares, or else those that its dialect implies.
func (r *Resource) SearchableFields() []dataview.Field {
	_, fields := r.dialect()
	return fields
}

// takesFCSQL also requires SRU 2.0, since earlier versions cannot name a query language.
func (r *Resource) takesFCSQL() bool { return r.Takes(sru.FCSQL) && r.protocol.SRU == sru.Version20 }

// translate returns the query in a form that a resource supports, or the reason why there is none.
func (q *parsedQuery) translate(r *Resource) (text string, t sru.QueryType, reason *message.Message) {
	if q.Lang != "" && len(r.Languages) > 0 && !slices.Contains(r.Languages, q.Lang) && !slices.Contains(r.Languages, langcode.Undetermined) {
		return "", "", msgOtherLanguage.With(langcode.Name(q.Lang))
	}
	switch {
	case q.POS != "" && (!slices.Contains(r.SearchableFields(), dataview.POS) || q.matcher == nil):
		return "", "", msgMissingField.With(dataview.POS)
	case q.POS != "":
		return q.translateLex(r)
	case q.Type == sru.FCSQL && !r.takesFCSQL():
		return "", "", msgNoLayers
	case q.Type == sru.FCSQL && r.Lacks(q.pattern) != "":
		return "", "", msgMissingLayer.With(r.Lacks(q.pattern))
	case q.Type == sru.FCSQL:
		return fcsql.RenameLayers(q.text, r.LayerName), sru.FCSQL, nil
	case q.Type == sru.CQL && (r.protocol.FCS == "" || q.isBasic()):
		return q.text, sru.CQL, nil
	case q.matcher == nil, q.Type == sru.CQL && !r.Takes(sru.LexCQL):
		return "", "", msgBasicSearchOnly
	case !r.Takes(sru.LexCQL) && r.protocol.FCS != "":
		return "", "", msgNotDictionary
	}
	return q.translateLex(r)
}

func (q *parsedQuery) isBasic() bool {
	if q.matcher == nil {
		return false
	}
	text, ok := q.matcher.In(lexcql.Basic)
	return ok && text == q.text
}

func (q *parsedQuery) translateLex(r *Resource) (text string, t sru.QueryType, reason *message.Message) {
	dialect, fields := r.dialect()
	m := q.matcher.Within(fields)
	if m == nil {
		var missing []string
		for _, f := range q.matcher.Fields() {
			if !slices.Contains(fields, f) {
				missing = append(missing, string(f))
			}
		}
		return "", "", msgMissingField.With(missing)
	}
	text, ok := m.In(dialect)
	switch {
	case !ok:
		return "", "", msgUnsupportedQuery
	case dialect == lexcql.Basic:
		return text, sru.CQL, nil
	}
	filters := q.filtersFor(r)
	if filters != "" && m.Condition == nil && m.Op != lexcql.And {
		text = "(" + text + ")"
	}
	return text + filters, sru.LexCQL, nil
}

// filtersFor returns the clauses, each after an AND, that narrow a query by language and part of speech.
func (q *parsedQuery) filtersFor(r *Resource) (filters string) {
	if q.Lang != "" && len(r.Languages) > 1 && slices.Contains(r.Fields, dataview.Lang) {
		filters += " AND lang = " + q.Lang
	}
	return filters + q.posFilter()
}

func (q *parsedQuery) posFilter() string {
	if q.POS == "" {
		return ""
	}
	return " AND pos = " + lexcql.Escape(q.POS).String()
}
