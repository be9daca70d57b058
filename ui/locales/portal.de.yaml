# {{.}} stands for an argument. A key must be in every language.

more: {one: "{{.}} weitere", other: "{{.}} weitere"}
restricted: Zugangsbeschränkt
forms: Formen
unknownLanguage: Sprache nicht angegeben

nav.skip: Zum Inhalt
nav.site: Website
nav.more: Weiteres
nav.preferences: Sprache und Farbschema
nav.resources: Ressourcen
nav.help: Hilfe
nav.about: Über dieses Portal
nav.health: Zustand des Verbunds
nav.api: API
nav.account: Konto
nav.dark: Dunkel
nav.light: Hell

error.title: Fehler
error.home: Zur Startseite
error.notFound: Unter dieser Adresse gibt es keine Seite.
error.link: "Der Link enthält eine ungültige Liste von Ressourcen:"
error.form: Das Formular ist unlesbar oder zu groß.
error.wordAndLang: Diese Seite braucht die Parameter word und lang, etwa word=Haus&lang=deu.
error.noEntry: Dieser Treffer ist zurzeit nicht abrufbar. Die Ressource ist vielleicht ausgefallen, wurde geändert oder verlangt eine Anmeldung.
error.noResource: Diese Ressource ist zurzeit nicht verfügbar.

home.title: Alle Wörterbücher auf einmal
home.corporaTitle: Ein Wort im Gebrauch sehen
home.dictionaries: {one: "{{.}} Wörterbuch", other: "{{.}} Wörterbücher"}
home.corpora: {one: "{{.}} Korpus", other: "{{.}} Korpora"}
home.languages: {one: "{{.}} Sprache", other: "{{.}} Sprachen"}
home.try: Zum Ausprobieren

box.kind: Wo gesucht wird
box.dictionaries: Wörterbücher
box.corpora: Korpora
box.label: Wort oder Suchanfrage
box.placeholder: Ein Wort, in jeder Sprache
box.search: Suchen
box.choose: Ressourcen wählen
box.chosen: {one: "In {{.}} gewählten Ressource", other: "In {{.}} gewählten Ressourcen"}
box.builder: Anfrage zusammenstellen

builder.field: Feld
builder.layer: Ebene
builder.relation: Vergleich
builder.value: Wert
builder.operator: Verknüpfung
builder.remove: Entfernen
builder.addCondition: Bedingung hinzufügen
builder.addGroup: Gruppe hinzufügen
builder.addToken: Wort hinzufügen
builder.token: Wort
builder.repeat: Wie oft
builder.within: Innerhalb
builder.anywhere: wie üblich
builder.tooComplex: Diese Anfrage lässt sich hier nicht darstellen. Bearbeiten Sie den Text, oder leeren Sie das Suchfeld.
builder.AND: und
builder.OR: oder
builder.NOT: aber nicht
builder.is: ist
builder.isExactly: ist genau
builder.isURI: hat die URI
builder.ignoresAccents: ist, ohne Beachtung von Akzenten
builder.contains: enthält
builder.matches: passt auf das Muster
builder.isNot: ist nicht
builder.anyCase: ist, groß oder klein
builder.once: einmal
builder.optional: optional
builder.any: beliebig oft
builder.many: mindestens einmal
builder.sentence: eines Satzes
builder.paragraph: eines Absatzes
builder.text: eines Textes

queryError.try: Meinten Sie
queryError.help: So schreibt man eine Anfrage

live.searching: Suche läuft …
live.progress: "{{.Done}} von {{.Asked}} Ressourcen haben geantwortet"
live.stop: Anhalten
live.stopped: Angehalten. Laden Sie die Seite neu, um erneut zu suchen.
live.done: Die Suche ist beendet.
live.merge: Zu einer Liste zusammenführen
live.awaited: "Suche läuft noch in: {{.}}"
live.partial: Erste Treffer

late.title: Spätere Antworten
late.hits: {one: "{{.}} weiterer Treffer ist eingetroffen", other: "{{.}} weitere Treffer sind eingetroffen"}
late.reload: Mit allen Treffern neu laden

results.title: Ergebnisse für {{.}}
results.contents: Auf dieser Seite
results.views: Ansichten
results.words: Nach Wort
results.providers: Nach Anbieter
results.compare: Nebeneinander
results.lines: Konkordanz
results.why: Reihenfolge
results.more: Weitere Ergebnisse
results.moreHere: Mehr aus dieser Ressource
results.hits: {one: "{{.}} Treffer", other: "{{.}} Treffer"}
results.remaining: {one: "{{.}} weiterer Eintrag wird nicht gezeigt.", other: "{{.}} weitere Einträge werden nicht gezeigt."}
results.alphabetical: Alphabetisch sortieren
results.alphabeticalPage: Diese Seite alphabetisch sortieren
results.bestFirst: Nach Relevanz sortieren

card.listen: Anhören
card.suggested: wegen ähnlicher Formulierung verknüpft
card.suggestedWhy: "Automatischer Vorschlag: Die Definitionen ähneln sich, aber keine Quelle sagt, dass es dieselbe Bedeutung ist."
card.phrases: Wendungen
card.translations: Übersetzungen
card.readOn: Den Rest zeigen
card.unmatched: "Keiner Definition zugeordnet:"
card.attested: belegt bei {{.}}
card.allEntries: Alle Einträge zu diesem Wort
card.noPOS: ohne Wortart
card.moreSenses: {one: "{{.}} weitere Bedeutung", other: "{{.}} weitere Bedeutungen"}
card.moreLanguages: {one: "{{.}} weitere Sprache", other: "{{.}} weitere Sprachen"}
card.moreExamples: {one: "{{.}} weiterer Beleg", other: "{{.}} weitere Belege"}

usage.title: Im Gebrauch
usage.titleOf: "{{.}} im Gebrauch"
usage.link: Belege aus Korpora zeigen
usage.corpus: Korpus
usage.hits: Treffer
usage.perMillion: Pro Million Token
usage.byLemma: alle Formen
usage.asWritten: nur diese Form
usage.noCorpora: In dieser Sprache gibt es keine Korpora.
usage.omitted: {one: "{{.}} weiteres Korpus wurde nicht durchsucht.", other: "{{.}} weitere Korpora wurden nicht durchsucht."}

alphabet.title: Stichwörter
alphabet.nearby: Benachbarte Stichwörter
alphabet.link: In den Stichwörtern blättern
alphabet.word: Wort, bei dem die Liste beginnt
alphabet.go: Aufschlagen
alphabet.earlier: Zurück
alphabet.later: Weiter
alphabet.none: Kein Wörterbuch listet seine Stichwörter in dieser Sprache auf.

entry.table: Felder und Werte
entry.record: Originaldatensatz
entry.noRecord: Diese Ressource liefert den Datensatz nicht im Originalformat.
entry.original: Beim Anbieter
entry.back: Alle Ergebnisse

compare.choose: Zwei bis vier Wörterbücher
compare.show: Vergleichen

lines.left: Linker Kontext
lines.keyword: Treffer
lines.right: Rechter Kontext
lines.sentence: Ganzer Satz
lines.layers: Ebenen
lines.hideLayers: Ohne Ebenen

why.method: Genauere Übereinstimmungen stehen immer vorn, in der Volltextsuche der relevanteste Text. Bei Gleichstand wechseln sich die Anbieter ab. Ein Treffer steht weiter vorn, wenn er in seiner Ressource einen hohen Rang hat, wenn er vollständiger ist und wenn sein Anbieter mehr Treffer zu dieser Anfrage hat.
why.hit: Treffer
why.match: Übereinstimmung
why.text: Text
why.turn: Runde
why.rank: Rang
why.quality: Vollständigkeit
why.provider: Anbieter
why.score: Wertung

match.exact: genau
match.folded: bis auf die Schreibung
match.loose: andere Form
match.partial: teilweise
match.none: nach den Regeln der Ressource

weblicht.open: In WebLicht öffnen
weblicht.openLanguage: "In WebLicht öffnen: {{.}}"
weblicht.note: Übergibt bis zu 1.000 Treffer zur Annotation, aber keine aus zugangsbeschränkten Ressourcen.
weblicht.off: Dieses Portal ist nicht mit WebLicht verbunden. Exportieren Sie die Treffer als TCF, und laden Sie die Datei dort hoch.
weblicht.noHits: Diese Suche hat keine Treffer, die an WebLicht übergeben werden können. Treffer aus zugangsbeschränkten Ressourcen werden nie übergeben.
weblicht.tooLarge: Diese Treffer sind zu groß für WebLicht. Grenzen Sie die Suche ein, etwa auf eine Ressource.
export.title: Exportieren
export.limit: Bis zu 10.000 Treffer. Eine unvollständige Datei weist darauf hin.

cite.title: Zitieren
cite.text: "Suche nach „{{.Query}}“{{with .Forms}} (auch gesucht: {{.}}){{end}} in {{.Site}}, {{.Date}}. {{.URL}}"

format.csv: CSV
format.xlsx: Excel (XLSX)
format.ods: OpenDocument (ODS)
format.jsonl: JSON Lines
format.text: Reiner Text
format.tei: TEI Lex-0
format.tcf: TCF
format.bibtex: BibTeX
format.csl: CSL-JSON

forms.baseForm: ist eine Form von
forms.spelling: Auch gesucht als
forms.asTyped: Nur wie eingegeben suchen

none.title: Keine Treffer
none.yet: Keine Treffer in den ersten Antworten
none.nobody: Keine Ressource konnte diese Anfrage beantworten
none.didYouMean: "Meinten Sie:"
none.everywhere: Alle Ressourcen durchsuchen, ohne Filter
none.prefix: Wörter finden, die so anfangen
none.forms: Auch andere Schreibweisen und Grundformen suchen
none.definitions: In Definitionen suchen
none.translations: In Übersetzungen suchen
none.corpora: In Korpora suchen
none.dictionaries: In Wörterbüchern suchen

filter.lang: Sprache
filter.pos: Wortart
filter.institution: Einrichtung
filter.partial: "+ heißt mindestens: Nicht alle Treffer konnten gezählt werden."
filter.remove: Diesen Filter entfernen

sources.title: Quellen
sources.within: {one: "in {{.}} Ressource", other: "in {{.}} Ressourcen"}
sources.only: Nur diese Ressource durchsuchen
sources.all: Alle Ressourcen durchsuchen
sources.late: {one: "{{.}} hatte noch nicht geantwortet", other: "{{.}} hatten noch nicht geantwortet"}
sources.failed: {one: "{{.}} mit Fehler", other: "{{.}} mit Fehler"}
sources.failedCount: {one: "{{.}} Ressource hat nicht geantwortet.", other: "{{.}} Ressourcen haben nicht geantwortet."}
sources.retry: Erneut versuchen
sources.empty: {one: "{{.}} hat keine Treffer", other: "{{.}} haben keine Treffer"}
sources.skipped: {one: "{{.}} wurde nicht durchsucht", other: "{{.}} wurden nicht durchsucht"}

resources.filter: Nach Titel, Einrichtung oder Sprache filtern
resources.apply: Filtern
resources.group: Gruppierung
resources.byInstitution: Nach Einrichtung
resources.byLanguage: Nach Sprache
resources.noInstitution: Einrichtung nicht angegeben
resources.parts: {one: "{{.}} Teil", other: "{{.}} Teile"}
resources.all: Alle oder keine auswählen
resources.none: Es gibt keine passende Ressource.
resources.search: Auswahl durchsuchen
resources.chosen: gewählt
resources.shown: Alle angezeigten wählen
resources.clear: Auswahl aufheben

resource.dictionary: Wörterbuch
resource.corpus: Korpus
resource.stale: Die letzte Abfrage des Endpunkts ist fehlgeschlagen. Diese Beschreibung stammt aus einer früheren Abfrage.
resource.facts: Über diese Ressource
resource.languages: Sprachen
resource.size: Umfang
resource.entries: {one: "{{.}} Eintrag", other: "{{.}} Einträge"}
resource.tokens: {one: "{{.}} Token", other: "{{.}} Tokens"}
resource.fields: Felder
resource.access: Zugang
resource.licence: Lizenz
resource.homePage: Startseite
resource.id: Kennung in der API

access.open: Frei zugänglich
access.authOnly: Erfordert die Anmeldung über eine akademische Einrichtung. Ihre Benutzerkennung wird nicht an den Anbieter übermittelt.
access.personalIdentifier: Erfordert eine Anmeldung. Ihre Benutzerkennung wird bei jeder Suche in dieser Ressource an den Anbieter übermittelt.

health.endpoint: Endpunkt
health.resources: {one: "{{.}} Ressource", other: "{{.}} Ressourcen"}
health.scanned: abgefragt {{.}}
health.violations: {one: "{{.}} Protokollverstoß", other: "{{.}} Protokollverstöße"}
health.chart: Antwortzeiten der letzten Anfragen
health.requests: {one: "{{.}} Anfrage", other: "{{.}} Anfragen"}
health.times: Median {{.Median}} ms, höchstens {{.Slowest}} ms
health.concurrency: {one: "zurzeit höchstens {{.}} Anfrage gleichzeitig", other: "zurzeit höchstens {{.}} Anfragen gleichzeitig"}
health.load: "{{.Active}} in Arbeit, {{.Queued}} in der Warteschlange"
health.suspended: Nach wiederholten Fehlern ausgesetzt. Er wird in Abständen erneut angefragt.
health.unasked: Noch nicht durchsucht

state.ok: in Betrieb
state.stale: veraltet
state.error: ausgefallen
state.pending: wird abgefragt

help.lead: Geben Sie ein Wort ein, um alle Wörterbücher zugleich zu durchsuchen. Die Beispiele zeigen weitere Arten von Anfragen; ein Klick führt sie aus.
help.dictionaries: Ein einzelnes Wort darf flektiert sein oder ohne Akzente stehen. In anderen Anfragen spielen Groß- und Kleinschreibung, Ligaturen, langes s und ß keine Rolle, Akzente schon. Bedingungen werden mit AND, OR und NOT verknüpft und können in Klammern stehen. Die Anfragesprache ist LexCQL.
help.corpora: Ein Wort oder eine Wortfolge findet Sätze. Mit eckigen Klammern suchen Sie in Annotationen; jedes Paar steht für ein Token. Diese Anfragesprache heißt FCS-QL.
help.word: Ein Wort, wie es in Ihrem Text steht. Seine Grundformen und andere Schreibweisen werden mitgefunden
help.prefix: "Wörter, die so anfangen: * steht für beliebige Zeichen, ? für eines"
help.suffix: Substantive, die so enden
help.exact: Genau diese Schreibung
help.accents: Mit beliebigen Akzenten
help.anywhere: Als Stichwort, als Übersetzung oder in einer Definition
help.without: Ohne die Verben
help.regexp: Ein regulärer Ausdruck
help.sentences: Sätze mit einem Wort
help.token: Eine Wortform
help.sequence: Ein Adjektiv, dann ein Substantiv
help.gap: Mit ein oder zwei Wörtern dazwischen
help.pattern: Ein regulärer Ausdruck, ohne Beachtung der Groß- und Kleinschreibung
help.readingTitle: Die Ergebnisse lesen
help.reading: "Die Seite eines Wortes fasst die Einträge aller Wörterbücher zusammen. Bedeutungen, die dort vorn stehen oder übereinstimmen, kommen zuerst. Eine Suche mit vielen Stichwörtern ergibt eine Liste, aus der jedes zu seiner Seite führt. Die Sigle nach jeder Angabe nennt die Quelle und führt zum Original.\n\nBedeutungen mit derselben Kennung, etwa einem WordNet-Synset, erscheinen als eine. Die mit ≈ markierten ähneln sich nur im Wortlaut. Diese Verknüpfung entsteht automatisch und kann falsch sein.\n\nDie URL einer Seite enthält die ganze Suche; Sie können sie also speichern und zitieren."
help.workingTitle: Eingrenzen, vergleichen und zitieren
help.working: Neben den Ergebnissen können Sie auf eine Wortart oder Einrichtung eingrenzen. „Nebeneinander“ gibt jedem Wörterbuch eine Spalte, und „Korpora“ zeigt dasselbe Wort im Gebrauch. „Exportieren“ speichert die Treffer als Datei, und „Zitieren“ liefert einen Nachweis der Suche.
help.restricted: Um in einer Ressource mit Schloss-Symbol zu suchen, melden Sie sich über Ihre Einrichtung an.
guide.title: Mehr als Wörter
guide.catalog: Korpora, Wörterbücher und Werkzeuge nach Sprache, Typ oder Lizenz finden.
guide.curation: Die Metadaten einer Ressource bewerten lassen und sehen, was zu verbessern ist.
guide.numbers: Die Nummer nachschlagen, die eine Ressource kennzeichnet.
guide.registry: Die Nummer einer Ressource nachschlagen oder beantragen.
help.scriptsTitle: Für Skripte
help.scripts: "Alles, was das Portal zeigt, gibt es auch als JSON, auch für ganze Wortlisten:"

about.operator: Dieses Portal wird betrieben von {{.}}.
about.text: Es beruht auf Lexfed, einer freien Software, die über CLARINs Federated Content Search die Wörterbücher und Korpora vieler Einrichtungen zugleich durchsucht. Die Daten bleiben bei den Anbietern und stehen unter deren Lizenzen.
about.imprint: Impressum
about.privacy: Datenschutz
about.facts: Ihre Anfragen gehen an die Anbieter, Ihre IP-Adresse nicht. Cookies speichern Sprache, Farbschema und Anmeldung. Die Seiten laden nichts von fremden Servern, außer einer Tonaufnahme, die Sie anklicken.

docs.document: "Das OpenAPI-3.1-Dokument, aus dem sich Clients erzeugen lassen:"
docs.try: Parameter und Testformular
docs.send: Senden
docs.schemas: Schemata

login.in: Anmelden
login.out: Abmelden
login.choose: Wählen Sie Ihre Einrichtung
login.search: Name oder Domain
login.privacy: "Sie melden sich bei Ihrer eigenen Einrichtung an. Ihre Benutzerkennung geht nur an Ressourcen, die sie verlangen:"
login.none: Keine Einrichtung passt dazu.
login.hidden: {one: "Und {{.}} weitere. Geben Sie ein paar Buchstaben ein.", other: "Und {{.}} weitere. Geben Sie ein paar Buchstaben ein."}
login.failed: "Die Anmeldung ist fehlgeschlagen:"

account.name: Name
account.identifier: Benutzerkennung
account.noIdentifier: Ihre Einrichtung hat keine übermittelt. Sie können daher nicht in Ressourcen suchen, die eine verlangen.
account.anonymous: Sie sind nicht angemeldet.
account.tokenTitle: API-Token
account.token: Damit kann ein Skript eine Stunde lang oder bis zur Abmeldung in Ihrem Namen suchen. Halten Sie es geheim wie ein Passwort.
account.makeToken: Token erzeugen
account.expires: Es läuft um {{.}} ab.
account.recipientsTitle: Wer Ihre Benutzerkennung erhält
account.recipients: Diese Ressourcen erhalten sie bei jeder Suche, solange Sie angemeldet sind. Alle anderen erhalten sie nicht.
account.noRecipients: Zurzeit verlangt sie keine Ressource.

layer.text: Wortform
layer.lemma: Lemma
layer.pos: Wortart
layer.orth: Schreibung
layer.norm: Normalform
layer.phonetic: Aussprache

gender.Masc: Maskulinum
gender.Fem: Femininum
gender.Neut: Neutrum
gender.Com: Utrum

field.entryId: Eintragskennung
field.lemma: Stichwort
field.phonetic: Aussprache
field.translation: Übersetzung
field.transcription: Transkription
field.definition: Definition
field.etymology: Etymologie
field.case: Kasus
field.number: Numerus
field.gender: Genus
field.pos: Wortart
field.baseform: Grundform
field.segmentation: Segmente
field.sentiment: Polarität
field.frequency: Häufigkeit
field.antonym: Antonyme
field.hyponym: Unterbegriffe
field.hypernym: Oberbegriffe
field.meronym: Teile
field.holonym: Teil von
field.synonym: Synonyme
field.related: Verwandtes
field.ref: siehe auch
field.senseRef: Bedeutungs-ID
field.citation: Belege
field.lang: Sprache

pos.NOUN: Substantiv
pos.PROPN: Eigenname
pos.VERB: Verb
pos.AUX: Hilfsverb
pos.ADJ: Adjektiv
pos.ADV: Adverb
pos.ADP: Adposition
pos.CCONJ: Konjunktion
pos.SCONJ: Subjunktion
pos.DET: Artikelwort
pos.INTJ: Interjektion
pos.NUM: Zahlwort
pos.PART: Partikel
pos.PRON: Pronomen
pos.PUNCT: Satzzeichen
pos.SYM: Symbol
pos.X: Sonstiges
