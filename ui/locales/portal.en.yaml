# {{.}} stands for an argument. A key must be in every language.

more: {one: "{{.}} more", other: "{{.}} more"}
restricted: Restricted
forms: forms
unknownLanguage: language not stated

nav.skip: Skip to the content
nav.site: Site
nav.more: More
nav.preferences: Language and theme
nav.resources: Resources
nav.help: Help
nav.about: About
nav.health: Federation health
nav.api: API
nav.account: Account
nav.dark: Dark
nav.light: Light

error.title: Error
error.home: To the start page
error.notFound: There is no page at this address.
error.link: "The link has an invalid list of resources:"
error.form: The form cannot be read, or is too large.
error.wordAndLang: This page needs the parameters word and lang, as in word=house&lang=eng.
error.noEntry: This hit is not available. Its resource may be offline, may have changed, or may require a login.
error.noResource: This resource is not currently available.

home.title: Every dictionary at once
home.corporaTitle: See a word in use
home.dictionaries: {one: "{{.}} dictionary", other: "{{.}} dictionaries"}
home.corpora: {one: "{{.}} corpus", other: "{{.}} corpora"}
home.languages: {one: "{{.}} language", other: "{{.}} languages"}
home.try: Try

box.kind: Where to search
box.dictionaries: Dictionaries
box.corpora: Corpora
box.label: Word or query
box.placeholder: A word, in any language
box.search: Search
box.choose: Choose resources
box.chosen: {one: "In {{.}} selected resource", other: "In {{.}} selected resources"}
box.builder: Query builder

builder.field: Field
builder.layer: Layer
builder.relation: Comparison
builder.value: Value
builder.operator: Operator
builder.remove: Remove
builder.addCondition: Add a condition
builder.addGroup: Add a group
builder.addToken: Add a word
builder.token: Word
builder.repeat: How often
builder.within: Within
builder.anywhere: by default
builder.tooComplex: The builder cannot show this query. Edit it as text, or clear the search box to start again.
builder.AND: and
builder.OR: or
builder.NOT: but not
builder.is: is
builder.isExactly: is exactly
builder.isURI: has the URI
builder.ignoresAccents: is, ignoring accents
builder.contains: contains
builder.matches: fits the pattern
builder.isNot: is not
builder.anyCase: is, in any case
builder.once: once
builder.optional: optional
builder.any: any number of times
builder.many: once or more
builder.sentence: a sentence
builder.paragraph: a paragraph
builder.text: a text

queryError.try: Did you mean
queryError.help: How to write a query

live.searching: Searching…
live.progress: "{{.Done}} of {{.Asked}} resources have answered"
live.stop: Stop
live.stopped: Stopped. Reload the page to search again.
live.done: The search has finished.
live.merge: Merge into one list
live.awaited: "Still searching: {{.}}"
live.partial: First hits

late.title: Late answers
late.hits: {one: "{{.}} more hit has arrived", other: "{{.}} more hits have arrived"}
late.reload: Reload with all hits

results.title: Results for {{.}}
results.contents: On this page
results.views: Views
results.words: By word
results.providers: By provider
results.compare: Side by side
results.lines: Concordance
results.why: Why this order
results.more: More results
results.moreHere: More from this resource
results.hits: {one: "{{.}} hit", other: "{{.}} hits"}
results.remaining: {one: "{{.}} more entry is not shown.", other: "{{.}} more entries are not shown."}
results.alphabetical: Sort alphabetically
results.alphabeticalPage: Sort this page alphabetically
results.bestFirst: Sort by relevance

card.listen: Listen
card.suggested: linked by similar wording
card.suggestedWhy: "Automatic suggestion: these definitions are similar, but no source says that they are the same sense."
card.phrases: phrases
card.translations: translations
card.readOn: Show the rest
card.unmatched: "Not matched to a definition:"
card.attested: attested in {{.}}
card.allEntries: All entries for this word
card.noPOS: part of speech not stated
card.moreSenses: {one: "{{.}} more sense", other: "{{.}} more senses"}
card.moreLanguages: {one: "{{.}} more language", other: "{{.}} more languages"}
card.moreExamples: {one: "{{.}} more example", other: "{{.}} more examples"}

usage.title: In use
usage.titleOf: "{{.}} in use"
usage.link: Show examples from corpora
usage.corpus: Corpus
usage.hits: Hits
usage.perMillion: Per million tokens
usage.byLemma: all forms
usage.asWritten: this form only
usage.noCorpora: There are no corpora in this language.
usage.omitted: {one: "{{.}} more corpus was not searched.", other: "{{.}} more corpora were not searched."}

alphabet.title: Headwords
alphabet.nearby: Nearby headwords
alphabet.link: Browse the headwords
alphabet.word: Word to start from
alphabet.go: Go
alphabet.earlier: Earlier
alphabet.later: Later
alphabet.none: No dictionary lists its headwords in this language.

entry.table: Keys and values
entry.record: Native record
entry.noRecord: This resource does not provide the record in its original format.
entry.original: View at the source
entry.back: All results

compare.choose: Two to four dictionaries
compare.show: Compare

lines.left: Left context
lines.keyword: Hit
lines.right: Right context
lines.sentence: Whole sentence
lines.layers: Layers
lines.hideLayers: Hide layers

why.method: Closer matches always come first; in a full-text search, so does the most relevant text. Among equal matches, providers alternate. A hit ranks higher if it ranks high in its own resource, if it is more complete, and if its provider has more hits for this query.
why.hit: Hit
why.match: Match
why.text: Text
why.turn: Round
why.rank: Rank
why.quality: Completeness
why.provider: Provider
why.score: Score

match.exact: exact
match.folded: ignoring case or spelling
match.loose: another form
match.partial: partial
match.none: by the resource's own rules

weblicht.open: Open in WebLicht
weblicht.openLanguage: "Open in WebLicht: {{.}}"
weblicht.note: Sends up to 1,000 hits there for annotation, but none from restricted resources.
weblicht.off: This portal is not connected to WebLicht. Export the hits as TCF, and upload the file there.
weblicht.noHits: This search has no hits that can be sent to WebLicht. Those from restricted resources are never sent.
weblicht.tooLarge: These hits are too large for WebLicht. Narrow the search, for example to one resource.
export.title: Export
export.limit: Up to 10,000 hits. An incomplete file is marked as such.

cite.title: Cite
cite.text: "Search for “{{.Query}}”{{with .Forms}} (also searched: {{.}}){{end}} in {{.Site}}, {{.Date}}. {{.URL}}"

format.csv: CSV
format.xlsx: Excel (XLSX)
format.ods: OpenDocument (ODS)
format.jsonl: JSON Lines
format.text: Plain text
format.tei: TEI Lex-0
format.tcf: TCF
format.bibtex: BibTeX
format.csl: CSL-JSON

forms.baseForm: is a form of
forms.spelling: Also searched as
forms.asTyped: Search only as typed

none.title: No hits
none.yet: No hits in the first answers
none.nobody: No resource could answer this query
none.didYouMean: "Did you mean:"
none.everywhere: Search all resources, without filters
none.prefix: Find words that start like this
none.forms: Search other spellings and base forms too
none.definitions: Search in definitions
none.translations: Search in translations
none.corpora: Search in corpora
none.dictionaries: Search in dictionaries

filter.lang: Language
filter.pos: Part of speech
filter.institution: Institution
filter.partial: "+ means at least: some hits could not be counted."
filter.remove: Remove this filter

sources.title: Sources
sources.within: {one: "in {{.}} resource", other: "in {{.}} resources"}
sources.only: Search only this resource
sources.all: Search all resources
sources.late: {one: "{{.}} had not answered yet", other: "{{.}} had not answered yet"}
sources.failed: {one: "{{.}} failed", other: "{{.}} failed"}
sources.failedCount: {one: "{{.}} resource has not answered.", other: "{{.}} resources have not answered."}
sources.retry: Try again
sources.empty: {one: "{{.}} has no hits", other: "{{.}} have no hits"}
sources.skipped: {one: "{{.}} was not searched", other: "{{.}} were not searched"}

resources.filter: Filter by title, institution or language
resources.apply: Filter
resources.group: Grouping
resources.byInstitution: By institution
resources.byLanguage: By language
resources.noInstitution: Institution not stated
resources.parts: {one: "{{.}} part", other: "{{.}} parts"}
resources.all: Select all or none
resources.none: No resource matches.
resources.search: Search the selection
resources.chosen: selected
resources.shown: Select all shown
resources.clear: Clear

resource.dictionary: Dictionary
resource.corpus: Corpus
resource.stale: The last scan of its endpoint failed. This description is from an earlier scan.
resource.facts: About this resource
resource.languages: Languages
resource.size: Size
resource.entries: {one: "{{.}} entry", other: "{{.}} entries"}
resource.tokens: {one: "{{.}} token", other: "{{.}} tokens"}
resource.fields: Fields
resource.access: Access
resource.licence: Licence
resource.homePage: Home page
resource.id: ID in the API

access.open: Open to all
access.authOnly: Requires a login through an academic institution. Your user ID is not sent to the provider.
access.personalIdentifier: Requires a login. Your user ID is sent to the provider with each search of this resource.

health.endpoint: Endpoint
health.resources: {one: "{{.}} resource", other: "{{.}} resources"}
health.scanned: scanned {{.}}
health.violations: {one: "{{.}} protocol violation", other: "{{.}} protocol violations"}
health.chart: Response times of the last requests
health.requests: {one: "{{.}} request", other: "{{.}} requests"}
health.times: median {{.Median}} ms, slowest {{.Slowest}} ms
health.concurrency: {one: "currently limited to {{.}} concurrent request", other: "currently limited to {{.}} concurrent requests"}
health.load: "{{.Active}} running, {{.Queued}} queued"
health.suspended: Suspended after repeated failures. It is retried at intervals.
health.unasked: Not searched yet

state.ok: working
state.stale: stale
state.error: down
state.pending: being scanned

help.lead: Type a word to search all dictionaries at once. The examples below show other kinds of query; click one to run it.
help.dictionaries: A word by itself may be inflected, or lack its accents. In other queries, differences in case, ligatures, long s and ß are ignored, but accents are not. Join conditions with AND, OR and NOT, and group them with parentheses. The query language is LexCQL.
help.corpora: A word or phrase finds sentences. To search annotations, use square brackets; each pair stands for one token. That query language is FCS-QL.
help.word: A word as it stands in your text. Its base forms and other spellings are found too
help.prefix: "Words with this beginning: * stands for any number of characters, ? for one"
help.suffix: Nouns with this ending
help.exact: Exactly this spelling
help.accents: Ignoring accents
help.anywhere: As a headword, as a translation or within a definition
help.without: Excluding verbs
help.regexp: A regular expression
help.sentences: Sentences with a word
help.token: One form of a word
help.sequence: An adjective, then a noun
help.gap: With one or two words between
help.pattern: A regular expression, ignoring case
help.readingTitle: Reading the results
help.reading: "A word’s page combines the entries of all dictionaries. Senses that they put first, or agree on, come first. A search with many headwords gives a list, from which each leads to its page. The abbreviation after each item names its source, and links to the original.\n\nSenses that share an ID, such as a WordNet synset, are shown as one. Those marked ≈ only have similar wording. That link is made automatically, and it can be wrong.\n\nThe URL of a page contains the whole search, so you can bookmark and cite it."
help.workingTitle: Narrowing, comparing and citing
help.working: Beside the results, choose a part of speech or an institution to see only those. “Side by side” gives each dictionary a column, and “Corpora” shows the same word in use. “Export” saves the hits as a file, and “Cite” gives a reference to the search.
help.restricted: To search a resource marked with a lock, log in through your institution.
guide.title: Beyond words
guide.catalog: Find corpora, dictionaries and tools by language, type or licence.
guide.curation: Get a score for a resource’s metadata, and see what to fix.
guide.numbers: Look up the number that identifies a resource.
guide.registry: Look up the number that identifies a resource, or request one.
help.scriptsTitle: For scripts
help.scripts: "Everything in the portal is also available as JSON, including look-ups of whole word lists:"

about.operator: This portal is run by {{.}}.
about.text: This portal runs on Lexfed, free software that searches many institutions' dictionaries and corpora at once, through CLARIN's Federated Content Search. The data stay with their providers, and are under their licences.
about.imprint: Imprint
about.privacy: Privacy
about.facts: Your queries are sent to the providers, but your IP address is not. Cookies store your language, your theme and your login. Pages load nothing from other sites, except an audio recording that you click.

docs.document: "The OpenAPI 3.1 document, from which clients can be generated:"
docs.try: Parameters and test form
docs.send: Send
docs.schemas: Schemas

login.in: Log in
login.out: Log out
login.choose: Choose your institution
login.search: Institution name or domain
login.privacy: "You log in at your own institution. Your user ID is sent only to the resources that require it:"
login.none: No institution matches.
login.hidden: {one: "And {{.}} more. Type a few letters to find yours.", other: "And {{.}} more. Type a few letters to find yours."}
login.failed: "Login failed:"

account.name: Name
account.identifier: User ID
account.noIdentifier: Your institution has not released one, so you cannot search resources that require it.
account.anonymous: You are not logged in.
account.tokenTitle: API token
account.token: With a token, a script can search on your behalf for an hour, or until you log out. Keep it as secret as a password.
account.makeToken: Create a token
account.expires: It expires at {{.}}.
account.recipientsTitle: Who receives your user ID
account.recipients: These resources receive it whenever you search them while logged in. No others do.
account.noRecipients: No resource currently requires it.

layer.text: word form
layer.lemma: lemma
layer.pos: part of speech
layer.orth: spelling
layer.norm: normal form
layer.phonetic: pronunciation

gender.Masc: masculine
gender.Fem: feminine
gender.Neut: neuter
gender.Com: common gender

field.entryId: entry id
field.lemma: headword
field.phonetic: pronunciation
field.translation: translation
field.transcription: transcription
field.definition: definition
field.etymology: etymology
field.case: case
field.number: number
field.gender: gender
field.pos: part of speech
field.baseform: base form
field.segmentation: segments
field.sentiment: sentiment
field.frequency: frequency
field.antonym: antonyms
field.hyponym: narrower
field.hypernym: broader
field.meronym: parts
field.holonym: part of
field.synonym: synonyms
field.related: related
field.ref: see also
field.senseRef: sense id
field.citation: examples
field.lang: language

pos.NOUN: noun
pos.PROPN: proper noun
pos.VERB: verb
pos.AUX: auxiliary
pos.ADJ: adjective
pos.ADV: adverb
pos.ADP: adposition
pos.CCONJ: conjunction
pos.SCONJ: subordinating conjunction
pos.DET: determiner
pos.INTJ: interjection
pos.NUM: numeral
pos.PART: particle
pos.PRON: pronoun
pos.PUNCT: punctuation
pos.SYM: symbol
pos.X: other
