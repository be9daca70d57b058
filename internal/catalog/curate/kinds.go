package curate

// A kind is what all findings with one code have in common. The portal's locales translate each.
type kind struct {
	severity      Severity
	step, message string
}

var kinds = map[string]kind{
	"unreadable":  {Fatal, "file", "the file cannot be read: $value"},
	"too-large":   {Fatal, "file", "the file is larger than the limit of $value; split it into records that link to each other"},
	"broken-xml":  {Fatal, "file", "$value"},
	"not-cmdi":    {Fatal, "file", "the root element is <$element>; only a CMDI record, whose root is <CMD>, or the XSD of a profile can be curated"},
	"not-profile": {Fatal, "file", "$value"},

	"no-profile":          {Fatal, "header", "the record names no profile; add <MdProfile> to the header, with an ID such as clarin.eu:cr1:p_1288172614026"},
	"missing-profile":     {Fatal, "header", "the XSD of the profile $value is missing; correct the ID, or add the XSD to the --schemas directory"},
	"unknown-profile":     {Fatal, "header", "the Component Registry has no profile $value; correct the ID"},
	"no-mdprofile":        {Error, "header", "add <MdProfile>$suggestion</MdProfile> to the header"},
	"other-mdprofile":     {Error, "header", "<MdProfile> is $quoted, but the record follows $suggestion; use that ID"},
	"no-self-link":        {Error, "header", "add the record's persistent URL in <MdSelfLink>"},
	"duplicate-self-link": {Error, "header", "an earlier record also has the self link $value; give each record a unique self link"},
	"no-collection":       {Warning, "header", "add the name of the collection in <MdCollectionDisplayName>"},
	"outside-registry":    {Warning, "header", "point xsi:schemaLocation to the XSD in the Component Registry, and publish the profile there if necessary"},
	"deprecated-profile":  {Warning, "header", "the profile is deprecated; move to one that is maintained"},
	"replaced-profile":    {Warning, "header", "the profile is deprecated; move to its successor, $suggestion"},

	"no-proxies":         {Error, "proxies", "add a <ResourceProxy> that links to the resource or to its landing page"},
	"proxy-without-link": {Error, "proxies", "add a link in <ResourceRef>"},
	"proxy-without-mime": {Warning, "proxies", `add the media type to <ResourceType>, as in mimetype="text/xml"`},
	"no-landing-page":    {Info, "proxies", "add a <ResourceProxy> of the type LandingPage, so that catalogues can link to the resource's page"},

	"invalid":       {Error, "validation", "<$element>: $value"},
	"doubtful":      {Warning, "validation", "<$element>: $value"},
	"no-schema":     {Warning, "validation", "the XSD of $value is not available, so validity is not assessed, and facets are found by element names"},
	"other-version": {Warning, "validation", "only the profile's XSD for CMDI $value is available, so validity is not assessed"},
	"not-judged":    {Warning, "validation", "validity is not fully assessed: $value"},
	"empty-element": {Warning, "validation", "fill in <$element>, or leave it out if it is optional"},
	"empty-list":    {Info, "validation", "empty lists in the CMDI envelope count as empty elements; fill them only if there is something to list"},

	"broken-link":     {Error, "links", "fix the link $value in <$element> ($detail)"},
	"unchecked-links": {Info, "links", "links that were not checked are left out of the score"},

	"missing-facet":  {Warning, "facets", "add $noun in <$element>"},
	"unplaced-facet": {Warning, "facets", "add $noun"},
	"narrow-profile": {Info, "facets", "the profile has no element for $facets; extend it, or move to another profile"},
	"better-profile": {Info, "facets", "the profile $detail ($suggestion) is similar to this one, and also has elements for $facets"},

	"normalise":     {Info, "normalisation", "write $quoted in <$element> as $suggestion"},
	"several":       {Info, "normalisation", "$quoted in <$element> contains several values; put each in its own element: $suggestion"},
	"unknown-value": {Warning, "normalisation", "$quoted in <$element> is not recognised; use a value from $suggestion"},

	"not-public":      {Warning, "header", "the profile is still in development; publish it for production in the Component Registry"},
	"faulty-schema":   {Error, "validation", "validators reject the XSD: $value"},
	"no-concept":      {Warning, "concepts", "link <$element> to a concept"},
	"uncovered-facet": {Warning, "facets", "add an element for $noun, linked to a concept such as $suggestion"},
}

var facetNouns = map[string]string{
	"collection": "the collection", "name": "a title", "description": "a description", "languageCode": "the language",
	"resourceClass": "the type of resource", "license": "a licence", "availability": "the terms of access", "organisation": "an organisation",
	"subject": "a subject", "keywords": "keywords", "genre": "a genre", "modality": "the modality", "format": "a media type",
	"country": "a country", "temporalCoverage": "a date", "creator": "a creator",
}
