package curate

// A kind is what all findings of one code have in common. The portal has each in its locales too.
type kind struct {
	severity      Severity
	step, message string
}

var kinds = map[string]kind{
	"unreadable":  {Fatal, "file", "it cannot be read: $value"},
	"too-large":   {Fatal, "file", "it is larger than the limit of $value; split it into records that link to each other"},
	"broken-xml":  {Fatal, "file", "$value"},
	"not-cmdi":    {Fatal, "file", "the root is <$element>; only a CMDI record, whose root is <CMD>, or the XSD of a profile can be curated"},
	"not-profile": {Fatal, "file", "$value"},

	"no-profile":          {Fatal, "header", "it names no profile; add <MdProfile> to the header, with an id such as clarin.eu:cr1:p_1288172614026"},
	"missing-profile":     {Fatal, "header", "the XSD of its profile $value is missing; correct the id, or add the XSD to the folder of --schemas"},
	"unknown-profile":     {Fatal, "header", "the Component Registry has no profile $value; correct the id"},
	"no-mdprofile":        {Error, "header", "add <MdProfile>$suggestion</MdProfile> to the header"},
	"other-mdprofile":     {Error, "header", "<MdProfile> is $quoted, but the record follows $suggestion; write that"},
	"no-self-link":        {Error, "header", "add the record's persistent address in <MdSelfLink>"},
	"duplicate-self-link": {Error, "header", "an earlier record has the self link $value too; give each one of its own"},
	"no-collection":       {Warning, "header", "add the name of the collection in <MdCollectionDisplayName>"},
	"outside-registry":    {Warning, "header", "let xsi:schemaLocation lead to the XSD in the Component Registry, and publish the profile there if need be"},
	"deprecated-profile":  {Warning, "header", "the profile is deprecated; move to one that is kept up"},
	"replaced-profile":    {Warning, "header", "the profile is deprecated; move to its successor, $suggestion"},

	"no-proxies":         {Error, "proxies", "add a <ResourceProxy> that links to the resource or to its landing page"},
	"proxy-without-link": {Error, "proxies", "add a link in <ResourceRef>"},
	"proxy-without-mime": {Warning, "proxies", `add the media type to <ResourceType>, as in mimetype="text/xml"`},
	"no-landing-page":    {Info, "proxies", "add a <ResourceProxy> of the type LandingPage, so that catalogues can send people there"},

	"invalid":       {Error, "validation", "<$element>: $value"},
	"doubtful":      {Warning, "validation", "<$element>: $value"},
	"no-schema":     {Warning, "validation", "the XSD of $value is not at hand, so validity is not judged, and facets are found by the names of elements"},
	"other-version": {Warning, "validation", "only the profile's XSD for CMDI $value is at hand, so validity is not judged"},
	"not-judged":    {Warning, "validation", "validity is not judged in full: $value"},
	"empty-element": {Warning, "validation", "fill in <$element>, or leave it out if it is optional"},
	"empty-list":    {Info, "validation", "the envelope's lists that are empty count as empty elements; fill them only if there is something to list"},

	"broken-link":     {Error, "links", "mend the link $value in <$element> ($detail)"},
	"unchecked-links": {Info, "links", "links that were not checked are left out of the score"},

	"missing-facet":  {Warning, "facets", "add $noun in <$element>"},
	"unplaced-facet": {Warning, "facets", "add $noun"},
	"narrow-profile": {Info, "facets", "the profile has no place for $facets; move to one that has, or extend it"},
	"better-profile": {Info, "facets", "the profile $detail ($suggestion) is much like this one, and also has a place for $facets"},

	"normalise":     {Info, "normalisation", "write $quoted in <$element> as $suggestion"},
	"several":       {Info, "normalisation", "$quoted in <$element> names several things; give each an element of its own: $suggestion"},
	"unknown-value": {Warning, "normalisation", "$quoted in <$element> is not understood; write it as $suggestion has it"},

	"not-public":      {Warning, "header", "the profile is still in development; publish it for production in the Component Registry"},
	"faulty-schema":   {Error, "validation", "validators refuse the XSD: $value"},
	"no-concept":      {Warning, "concepts", "link <$element> to a concept"},
	"uncovered-facet": {Warning, "facets", "add an element for $noun, linked to a concept such as $suggestion"},
}

var facetNouns = map[string]string{
	"collection": "the collection", "name": "a title", "description": "a description", "languageCode": "the language",
	"resourceClass": "the type of resource", "license": "a licence", "availability": "the terms of access", "organisation": "an organisation",
	"subject": "a subject", "keywords": "keywords", "genre": "a genre", "modality": "the modality", "format": "a media type",
	"country": "a country", "temporalCoverage": "a date", "creator": "a creator",
}
