nav.catalog: Katalog

catalog.title: Sprachressourcen finden
catalog.label: Suchwörter für den Katalog
catalog.placeholder: Ein Name, eine Sprache, ein Thema
catalog.within: Diese Suche eingrenzen
catalog.anywhere: überall
catalog.activeFilters: Aktive Filter
catalog.clear: Alle Filter entfernen
catalog.area: Gebiet auf der Karte
catalog.narrow: Suche eingrenzen
catalog.records: {one: "{{.}} Datensatz", other: "{{.}} Datensätze"}
catalog.none: Kein Datensatz passt. Entfernen Sie oben einen Filter, oder suchen Sie mit * am Ende nach Wortanfängen.
catalog.empty: Der Katalog enthält noch keine Datensätze.
catalog.loose: Eine Wortfolge hat zu viele Kandidaten für die Prüfung der Reihenfolge; ihre Wörter können daher getrennt vorkommen. Grenzen Sie die Suche ein, um genaue Ergebnisse zu erhalten.
catalog.export: Als DCAT exportieren
catalog.years: Wann
catalog.places: Wo
catalog.series: {one: "Eine Reihe von {{.}}, auch auf", other: "Eine Reihe von {{.}}, auch auf"}
catalog.previous: Zurück
catalog.next: Weiter
catalog.loading: Der Katalog baut seinen Index auf. Bitte versuchen Sie es gleich noch einmal.
catalog.noRecord: Diesen Datensatz gibt es nicht. Vielleicht hat seine Quelle ihn zurückgezogen.
catalog.quality: Metadaten {{.}} %
catalog.described: Im Katalog

record.inside: Darin suchen
record.asWritten: So steht es in der Quelle
record.links: Links
record.works: erreichbar
record.broken: defekt
record.checked: geprüft am {{.}}
record.unchecked: Diese Links wurden nicht geprüft.
record.whole: Der ganze Datensatz
record.around: Quellen und verwandte Datensätze
record.merged: {one: "{{.}} Datensatz", other: "{{.}} Dubletten zusammengeführt"}
record.original: Original in {{.}}
record.matches: Auch beschrieben als
record.series: In anderen Sprachen
record.points: "{{.}} Punkte"
record.report: Bericht und Korrekturvorschläge ansehen
record.request: ISLRN beantragen
record.similar: Ähnliche Datensätze

role.self: Dieser Datensatz
role.landingPage: Webseite
role.download: Daten
role.searchPage: Suchseite
role.searchService: Suchdienst
role.related: Verwandtes

meta.title: Titel
meta.description: Beschreibung
meta.identifier: Kennung
meta.version: Version
meta.creator: Urheber
meta.organisation: Einrichtung
meta.collection: Sammlung
meta.profile: Profil
meta.subject: Thema
meta.genre: Gattung
meta.modality: Modalität
meta.mediaType: Medientyp
meta.language: Sprache
meta.type: Art
meta.licence: Lizenz
meta.availability: Zugang
meta.usage: Verwendungszweck
meta.country: Land
meta.year: Jahr
meta.source: Quelle
meta.quality: Qualität der Metadaten
