# {{.}} stands for an argument. A key must be in every language.

more: {one: "{{.}} more", other: "{{.}} more"}
restricted: Restricted
forms: forms
unknownLanguage: language not stated

nav.skip: Skip to the content
nav.site: Site
nav.more: More
nav.preferences: Language and colours
nav.resources: Resources
nav.help: Help
nav.about: About
nav.health: Federation health
nav.api: API
nav.account: Account
nav.dark: Dark
nav.light: Light

error.title: That did not work
error.home: To the start page
error.notFound: There is no page at this address.
error.link: "The link that led here names its resources wrongly:"
error.form: The form cannot be read, or is too large.
error.noEntry: This hit cannot be had at present. Its resource may be down, have changed, or need a login.
error.noResource: There is no such resource at present.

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
box.chosen: {one: "In {{.}} chosen resource", other: "In {{.}} chosen resources"}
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
builder.tooComplex: The builder cannot show this query. Edit it as text, or empty the box to start anew.
builder.AND: and
builder.OR: or
builder.NOT: but not
builder.is: is
builder.isExactly: is exactly
builder.isURI: has the URI
builder.ignoresAccents: is, with any accents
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

fault.try: Did you mean
fault.help: How to write a query

live.searching: Searching…
live.progress: "{{.Done}} of {{.Asked}} resources have answered"
live.stop: Stop
live.stopped: Stopped. Reload the page to search again.
live.done: The search is over.
live.merge: Merge into one list
live.awaited: "Still searching: {{.}}"
live.partial: The first hits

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
results.alphabetical: Sort alphabetically
results.bestFirst: Sort best first

card.listen: Listen
card.suggested: joined by their wording
card.suggestedWhy: "A suggestion: these definitions read alike, but no source says that they are one sense."
card.moreSenses: {one: "{{.}} more sense", other: "{{.}} more senses"}
card.moreLanguages: {one: "{{.}} more language", other: "{{.}} more languages"}
card.moreExamples: {one: "{{.}} more example", other: "{{.}} more examples"}

entry.table: Keys and values
entry.record: Native record
entry.noRecord: This resource does not send its own form of the record.
entry.original: At its source
entry.back: All results

compare.choose: Two to four dictionaries
compare.show: Compare

lines.left: Left context
lines.keyword: Hit
lines.right: Right context
lines.layers: Layers
lines.hideLayers: No layers

why.method: A better match always comes first, and in a full-text search the text that fits best. Among equals, providers take turns. A hit moves up by its rank at its own resource, by how complete it is, and by how much its provider has on this query.
why.hit: Hit
why.match: Match
why.text: Text
why.turn: Turn
why.rank: Rank
why.quality: Completeness
why.provider: Provider
why.score: Score

match.exact: exact
match.folded: but for case or spelling
match.loose: another form
match.partial: in part
match.none: by the resource's own rules

weblicht.open: Open in WebLicht
weblicht.openLanguage: "Open in WebLicht: {{.}}"
weblicht.note: Sends up to 1,000 hits there for annotation, but none from restricted resources.
weblicht.off: This portal is not connected to WebLicht. Export the hits as TCF, and upload the file there.
weblicht.noHits: This search has no hits that can be sent to WebLicht. Those from restricted resources are never sent.
weblicht.tooLarge: These hits are too large for WebLicht. Narrow the search, for example to one resource.
export.title: Export
export.limit: Up to 10,000 hits. A file says if it is incomplete.

cite.title: Cite
cite.text: Search for “{{.Query}}” in {{.Site}}, {{.Date}}. {{.URL}}

format.csv: CSV
format.xlsx: Excel (XLSX)
format.ods: OpenDocument (ODS)
format.jsonl: JSON Lines
format.text: Plain text
format.tei: TEI Lex-0
format.tcf: TCF
format.bibtex: BibTeX
format.csl: CSL-JSON

none.title: No hits
none.yet: No hits in the first answers
none.nobody: No resource could answer this
none.near: "Spelt similarly:"
none.everywhere: Search all resources, without filters
none.prefix: Find words that start like this
none.similar: Find similar spellings
none.accents: Ignore accents
none.definitions: Search in definitions
none.translations: Search in translations
none.corpora: Search in corpora
none.dictionaries: Search in dictionaries

filter.lang: Language
filter.pos: Part of speech
filter.institution: Institution
filter.remove: Remove this filter

who.title: Sources
who.within: {one: "in {{.}} resource", other: "in {{.}} resources"}
who.only: Search only this resource
who.all: Search all resources
who.late: {one: "{{.}} had not answered yet", other: "{{.}} had not answered yet"}
who.failed: {one: "{{.}} has failed", other: "{{.}} have failed"}
who.failedCount: {one: "{{.}} resource has not answered.", other: "{{.}} resources have not answered."}
who.retry: Try again
who.empty: {one: "{{.}} has no hits", other: "{{.}} have no hits"}
who.skipped: {one: "{{.}} was not asked", other: "{{.}} were not asked"}

resources.filter: Filter by title, institution or language
resources.apply: Filter
resources.group: Grouping
resources.byInstitution: By institution
resources.byLanguage: By language
resources.noInstitution: Institution not stated
resources.parts: {one: "{{.}} part", other: "{{.}} parts"}
resources.all: Choose all, or none
resources.none: There is no such resource.
resources.search: Search the chosen
resources.chosen: chosen
resources.shown: Choose all shown
resources.clear: Clear

resource.dictionary: Dictionary
resource.corpus: Corpus
resource.stale: Its endpoint has failed the last scan. This is what it said before.
resource.facts: About this resource
resource.languages: Languages
resource.size: Size
resource.entries: {one: "{{.}} entry", other: "{{.}} entries"}
resource.tokens: {one: "{{.}} token", other: "{{.}} tokens"}
resource.fields: Fields
resource.access: Access
resource.licence: Licence
resource.homePage: Home page
resource.id: Id in the API

access.open: Open to all
access.authOnly: After logging in at an academic institution. The provider does not learn who you are.
access.personalIdentifier: For named users. Once you have logged in, each of your searches of it tells the provider your identifier.

health.endpoint: Endpoint
health.resources: {one: "{{.}} resource", other: "{{.}} resources"}
health.scanned: scanned {{.}}
health.flaws: {one: "{{.}} flaw in its replies", other: "{{.}} flaws in its replies"}
health.chart: Response times of the last requests
health.requests: {one: "{{.}} request", other: "{{.}} requests"}
health.times: median {{.Median}} ms, slowest {{.Slowest}} ms
health.concurrency: {one: "at present limited to {{.}} request at a time", other: "at present limited to {{.}} requests at a time"}
health.load: "{{.Active}} running, {{.Queued}} queued"
health.suspended: It has failed several searches in a row, and is only tried now and then.
health.unasked: Not searched yet

state.ok: working
state.stale: stale
state.error: down
state.pending: being scanned

help.lead: Type a word, and every dictionary is asked at once. The examples below show what else can be asked; click one to run it.
help.dictionaries: Case, ligatures, long s and ß make no difference, but accents do. Conditions are joined by AND, OR and NOT, and can stand in parentheses. The query language is LexCQL.
help.corpora: A word or phrase finds sentences. With square brackets, each of which stands for one word, you can search annotations. That language is FCS-QL.
help.word: A word, also where it is a variant or an inflected form
help.prefix: "Words that start so: * stands for any letters, ? for one"
help.suffix: Nouns that end so
help.exact: Exactly this spelling
help.accents: With any accents
help.anywhere: As a headword, as a translation or within a definition
help.without: Without the verbs
help.regexp: A regular expression
help.sentences: Sentences with a word
help.token: One form of a word
help.sequence: An adjective, then a noun
help.gap: With one or two words between
help.pattern: A regular expression, in any case
help.readingTitle: Reading the results
help.reading: "A card gathers what all dictionaries say about one word. The small capitals after each statement name its source, and lead to the original.\n\nSenses that share an id, such as a WordNet synset, are shown as one. Those marked ≈ only read alike. That is a suggestion by a program, and it can be wrong.\n\nThe address of a page holds the whole search, so you can bookmark and cite it."
help.workingTitle: Narrowing, comparing and citing
help.working: Beside the results, choose a part of speech or an institution to see only those. “Side by side” gives each dictionary a column, and “Corpora” shows the same word in use. “Export” saves the hits as a file, and “Cite” gives a reference to the search.
help.restricted: A resource with a lock is searched once you have logged in through your institution.
guide.title: Beyond words
guide.catalog: Find corpora, dictionaries and tools by language, type or licence.
guide.curation: Have a resource’s metadata scored, and see what to mend.
guide.numbers: Look up the number that identifies a resource.
guide.registry: Look up the number that identifies a resource, or request one.
help.scriptsTitle: For scripts
help.scripts: "All that the portal shows can be had as JSON, also for a whole list of words:"

about.operator: This portal is run by {{.}}.
about.text: It is made with Lexfed, free software that searches many institutions' dictionaries and corpora at once, through CLARIN's Federated Content Search. The data stay with their providers, and are under their licences.
about.imprint: Imprint
about.privacy: Privacy
about.facts: Your queries are passed on to the providers, but your network address is not. Cookies keep your language, your colours and your login. Pages load nothing from other sites, except a recording that you click.

docs.document: "The OpenAPI 3.1 document, from which clients can be generated:"
docs.try: Parameters, and try it
docs.send: Send
docs.schemas: Schemas

login.in: Log in
login.out: Log out
login.choose: Choose your institution
login.search: Its name or domain
login.privacy: "You log in at your own institution. Your identifier is passed only to the resources that ask for it:"
login.none: No institution has these words in its name.
login.hidden: {one: "And {{.}} more. Type a few letters to find yours.", other: "And {{.}} more. Type a few letters to find yours."}
login.failed: "The login has failed:"

account.name: Name
account.identifier: Identifier
account.noIdentifier: Your institution has released none, so resources for named users stay closed to you.
account.anonymous: You are not logged in.
account.tokenTitle: A token for scripts
account.token: With it, a script can search as you for an hour, or until you log out. Keep it as secret as a password.
account.makeToken: Make a token
account.expires: It expires at {{.}}.
account.toldTitle: Who learns your identifier
account.told: These resources are told it whenever you search them while logged in. All others are not.
account.noneTold: No resource asks for it at present.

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
