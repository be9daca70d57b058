nav.curation: Kuratierung

curation.title: Wie gut sind Ihre Metadaten?
curation.lead: Prüfen Sie einen CMDI-Datensatz oder ein Profil. Der Bericht nennt die Punktzahl, was zu ändern ist und was jede Änderung bringt.
curation.paste: Datensatz oder XSD eines Profils einfügen
curation.upload: oder eine Datei hochladen
curation.url: oder eine öffentliche URL oder ein Handle angeben
curation.check: Prüfen
curation.again: Verbessern und erneut prüfen
curation.notStored: Ihre Eingabe wird nicht gespeichert. Bis zu 50 der Links darin werden geprüft.
curation.notStoredOffline: Ihre Eingabe wird nicht gespeichert. Dieses Portal prüft keine Links.
curation.nothing: Es wurde nichts gesendet. Fügen Sie einen Datensatz ein oder wählen Sie eine Datei.
curation.offline: Dieses Portal ruft keine URLs ab. Fügen Sie den Datensatz ein oder laden Sie ihn hoch.
curation.private: Diese URL ist nicht öffentlich. Fügen Sie den Datensatz ein oder laden Sie ihn hoch.
curation.failed: "Die Prüfung ist fehlgeschlagen: {{.}}"
curation.noReport: Zu diesem Datensatz gibt es keinen Bericht. Nur CMDI-Datensätze werden kuratiert, und zwar nach jedem Harvesting.
curation.noDashboard: Keine Quelle dieses Namens hat kuratierte CMDI-Datensätze.

curation.outOf: "von {{.}}"
curation.findings: Was zu ändern ist
curation.noFindings: Es wurden keine Probleme gefunden.
curation.line: "Zeile {{.}}"
curation.times: {one: einmal, other: "{{.}}-mal"}
curation.components: {one: "{{.}} Komponente", other: "{{.}} Komponenten"}
curation.elements: {one: "{{.}} Element", other: "{{.}} Elemente und Attribute"}
curation.facets: Was ein Katalog darin findet
curation.noValue: fehlt
curation.noPlace: nicht im Profil
curation.criteria: Punkte
curation.unjudged: nicht beurteilt
curation.scoring: Jedes Kriterium bringt bis zu einem Punkt. Was nicht beurteilt ist, zählt nicht zur Höchstpunktzahl.

curation.sources: Die Sammlungen in diesem Katalog
curation.records: Datensätze
curation.mean: Mittlere Punktzahl
curation.curated: "Kuratiert am {{.}} UTC"
curation.spread: Verteilung der Punktzahlen
curation.trend: Mittlere Punktzahl je Harvesting
curation.commonFindings: Häufigste Probleme
curation.example: Je ein Beispiel
curation.gain: Mittel
curation.weakest: Datensätze mit der niedrigsten Punktzahl
curation.broken: Defekte Links
curation.checked: "Geprüfte Links: {{.Checked}} von {{.Unique}}."
curation.howToCheck: Die übrigen lassen sich vom Betreiber mit „catalog curate“ prüfen.
curation.coverage: Abdeckung der Facetten
curation.profiles: Profile

validity.valid: Gültig
validity.invalid: Ungültig
validity.unjudged: Gültigkeit nicht beurteilt
severity.fatal: Abbruch
severity.error: Fehler
severity.warning: Warnung
severity.info: Hinweis

criterion.size: Innerhalb der Größengrenze
criterion.schema: Schema verfügbar
criterion.registry: Schema in der Registry
criterion.profile: Nennt sein Profil
criterion.collection: Nennt seine Sammlung
criterion.selfLink: Hat eine eigene Adresse
criterion.proxies: Verweist auf Ressourcen
criterion.proxyLinks: Verweise mit Link
criterion.populated: Ausgefüllte Elemente
criterion.links: Erreichbare Links
criterion.facets: Ausgefüllte Facetten
criterion.public: Öffentlich
criterion.concepts: Elemente mit Konzept
criterion.profileFacets: Abgedeckte Facetten

scored.collection: Sammlung
scored.name: Titel
scored.description: Beschreibung
scored.languageCode: Sprache
scored.resourceClass: Art der Ressource
scored.license: Lizenz
scored.availability: Zugang
scored.organisation: Einrichtung
scored.subject: Thema
scored.keywords: Schlagwörter
scored.genre: Genre
scored.modality: Modalität
scored.format: Medientyp
scored.country: Land
scored.temporalCoverage: Datum
scored.creator: Urheber

# The fields are those of curate.Finding. What the parser and the validator say stays in English.
advice.unreadable: "Nicht lesbar: {{.Value}}"
advice.too-large: "Die Grenze von {{.Value}} ist überschritten. Teilen Sie den Datensatz in mehrere, die aufeinander verweisen"
advice.broken-xml: "Das XML ist fehlerhaft: {{.Value}}"
advice.not-cmdi: "Die Wurzel ist <{{.Element}}>. Prüfen lassen sich nur CMDI-Datensätze mit der Wurzel <CMD> und die XSD eines Profils"
advice.not-profile: "Dies ist nicht die XSD eines CMDI-Profils: {{.Value}}"
advice.no-profile: Es ist kein Profil genannt. Ergänzen Sie im Header <MdProfile> mit einer Kennung wie clarin.eu:cr1:p_1288172614026
advice.missing-profile: "Die XSD des Profils {{.Value}} fehlt. Berichtigen Sie die Kennung, oder legen Sie die XSD in den Ordner von --schemas"
advice.unknown-profile: "Die Component Registry hat kein Profil {{.Value}}. Berichtigen Sie die Kennung"
advice.no-mdprofile: "Ergänzen Sie im Header <MdProfile>{{.Suggestion}}</MdProfile>"
advice.other-mdprofile: "<MdProfile> ist „{{.Value}}“, doch der Datensatz folgt {{.Suggestion}}. Tragen Sie das ein"
advice.no-self-link: Tragen Sie die dauerhafte Adresse des Datensatzes in <MdSelfLink> ein
advice.duplicate-self-link: "Auch ein früherer Datensatz hat die Adresse {{.Value}}. Geben Sie jedem eine eigene"
advice.no-collection: Tragen Sie den Namen der Sammlung in <MdCollectionDisplayName> ein
advice.outside-registry: Verweisen Sie in xsi:schemaLocation auf die XSD in der Component Registry, und veröffentlichen Sie das Profil nötigenfalls dort
advice.deprecated-profile: Das Profil ist veraltet. Wechseln Sie zu einem, das gepflegt wird
advice.replaced-profile: "Das Profil ist veraltet. Wechseln Sie zu seinem Nachfolger {{.Suggestion}}"
advice.no-proxies: Ergänzen Sie einen <ResourceProxy>, der zur Ressource oder zu ihrer Startseite führt
advice.proxy-without-link: Tragen Sie einen Link in <ResourceRef> ein
advice.proxy-without-mime: Ergänzen Sie an <ResourceType> den Medientyp, etwa mimetype="text/xml"
advice.no-landing-page: Ergänzen Sie einen <ResourceProxy> vom Typ LandingPage, damit Kataloge dorthin verweisen können
advice.invalid: "<{{.Element}}> verstößt gegen das Schema: {{.Value}}"
advice.doubtful: "<{{.Element}}> wird von manchen Validatoren beanstandet: {{.Value}}"
advice.no-schema: "Die XSD von {{.Value}} liegt nicht vor. Die Gültigkeit ist daher nicht beurteilt, und Facetten werden an den Namen der Elemente erkannt"
advice.other-version: "Die XSD des Profils liegt nur für CMDI {{.Value}} vor. Die Gültigkeit ist daher nicht beurteilt"
advice.not-judged: "Die Gültigkeit ist nicht vollständig beurteilt: {{.Value}}"
advice.empty-element: "Füllen Sie <{{.Element}}> aus, oder lassen Sie es weg, falls es optional ist"
advice.empty-list: Leere Listen im CMDI-Envelope zählen als leere Elemente. Füllen Sie sie nur, wenn es etwas aufzuführen gibt
advice.broken-link: "Berichtigen Sie den Link {{.Value}} in <{{.Element}}> ({{.Detail}})"
advice.unchecked-links: Links, die nicht geprüft wurden, gehen nicht in die Punktzahl ein
advice.missing-facet: "Ergänzen Sie „{{.Facets}}“ in <{{.Element}}>"
advice.unplaced-facet: "Ergänzen Sie „{{.Facets}}“"
advice.narrow-profile: "Das Profil hat kein Element für {{.Facets}}. Wechseln Sie zu einem anderen, oder erweitern Sie es"
advice.better-profile: "Das Profil {{.Detail}} ({{.Suggestion}}) ist diesem sehr ähnlich und hat auch Elemente für {{.Facets}}"
advice.normalise: "Schreiben Sie „{{.Value}}“ in <{{.Element}}> als {{.Suggestion}}"
advice.several: "„{{.Value}}“ in <{{.Element}}> nennt mehreres. Geben Sie jedem Wert ein eigenes Element: {{.Suggestion}}"
advice.unknown-value: "„{{.Value}}“ in <{{.Element}}> wird nicht verstanden. Schreiben Sie es nach {{.Suggestion}}"
advice.not-public: Das Profil ist noch in Entwicklung. Veröffentlichen Sie es in der Component Registry für den Einsatz
advice.faulty-schema: "Validatoren lehnen die XSD ab: {{.Value}}"
advice.no-concept: "Verknüpfen Sie <{{.Element}}> mit einem Konzept"
advice.uncovered-facet: "Ergänzen Sie ein Element für „{{.Facets}}“, verknüpft mit einem Konzept wie {{.Suggestion}}"
