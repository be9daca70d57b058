islrn.title: Register für Sprachressourcen
islrn.find: Eine ISLRN nachschlagen
islrn.search: Ein Name oder eine Nummer
islrn.numbers: {one: "{{.}} Nummer", other: "{{.}} Nummern"}
islrn.none: Keine Nummer passt. Versuchen Sie weniger Wörter, oder suchen Sie im Katalog.
islrn.remove: Diesen Filter entfernen
islrn.what: Was eine ISLRN ist
islrn.about: Die International Standard Language Resource Number bezeichnet ein Korpus, Wörterbuch oder Werkzeug, gleich welche Zentren es anbieten. Von ihren 13 Ziffern sind zehn zufällig, zwei zählen die Version, und eine ist eine Prüfziffer.
islrn.whose: Wer diese Nummern vergibt
islrn.ours: "{{.}} vergibt kostenlos Nummern dieser Form. Es sind keine offiziellen ISLRN: Solche vergibt nur die ISLRN-Vergabestelle."
islrn.download: Die ganze Liste
islrn.feed: Änderungen
islrn.mirror: Dies ist ein schreibgeschützter Spiegel. Anträge und Fragen richten Sie bitte an
islrn.issuedBy: vergeben von {{.}}, keine offizielle ISLRN
islrn.notice: "Vergeben von {{.}}. Dies ist keine offizielle ISLRN: Solche vergibt nur die ISLRN-Vergabestelle."
islrn.outside: Anderswo vergeben. Dieses Register verzeichnet die Nummer nur und hat allein ihre Form geprüft.
islrn.harvested: Diese Nummer stammt aus Datensätzen des Katalogs. Geprüft wurde nur ihr Format.
islrn.withdrawnOn: Diese Nummer wurde am {{.}} zurückgezogen.
islrn.withdrawing: Die Nummer bleibt auffindbar und zeigt allen diese Begründung. Das lässt sich nicht rückgängig machen.
islrn.nextVersion: Nummer für eine neue Version beantragen
islrn.versions: Andere Versionen
islrn.history: Verlauf
islrn.before: Frühere Werte
islrn.elsewhere: Auch unter
islrn.status.valid: gültig
islrn.status.withdrawn: zurückgezogen
islrn.status.outside: anderswo vergeben
islrn.change.assigned: vergeben
islrn.change.listed: verzeichnet
islrn.change.updated: aktualisiert
islrn.change.withdrawn: zurückgezogen

islrn.tab.numbers: Nummern
islrn.tab.request: Nummer beantragen
islrn.tab.requests: Meine Anträge
islrn.tab.queue: Warteschlange
islrn.tab.people: Personen
islrn.tab.mail: Post
islrn.tab.me: Mein Profil
islrn.tab.contact: Kontakt

islrn.required: Pflichtfeld
islrn.invalid: "Noch wurde nichts gesendet. Bitte berichtigen Sie:"
islrn.crossSite: Dieses Formular wurde von einer fremden Website gesendet und daher ignoriert. Bitte benutzen Sie die Seiten dieses Portals.
islrn.unreadable: Das Formular ist unlesbar. Bitte gehen Sie zurück und senden Sie es erneut.
islrn.kept: Es wurde nichts gesendet, aber Ihre Eingaben bleiben auf dieser Seite erhalten.
islrn.logInAside: In einem neuen Tab anmelden
islrn.again: Erneut senden
islrn.send: Senden
islrn.save: Speichern
islrn.field.title: Titel
islrn.field.version: Version
islrn.field.type: Art
islrn.field.languages: Sprachen
islrn.field.description: Beschreibung
islrn.field.creator: Urheber
islrn.field.organisation: Einrichtung
islrn.field.licence: Lizenz
islrn.field.url: Webseite
islrn.field.identifier: Lokale Kennung
islrn.field.centre: Datenzentrum
islrn.field.centreMail: E-Mail des Datenzentrums
islrn.field.previous: Frühere Nummer
islrn.field.record: Datensatz
islrn.field.name: Name
islrn.field.mail: E-Mail
islrn.field.statement: Welche Ressourcen bieten Sie an?
islrn.field.text: Nachricht
islrn.field.comment: Notiz an die übrige Moderation
islrn.field.reason: Begründung
islrn.field.account: Benutzerkennung
islrn.field.role: Rolle
islrn.field.action: Aktion
islrn.hint.languages: Namen oder ISO-Codes, durch Kommas getrennt.
islrn.hint.creator: Nennen Sie Urheber, Einrichtung oder beides.
islrn.hint.url: Eine URL, ein Handle oder ein DOI.
islrn.hint.previous: Hat eine frühere Version eine Nummer von hier, bleiben deren erste zehn Ziffern.
islrn.hint.centreMail: Die Entscheidung wird an diese Adresse gesendet. Sie wird nicht veröffentlicht.
islrn.hint.identifier: Die Nummer der Ressource beim Zentrum oder ihr PID.
islrn.hint.comment: Der Anbieter sieht dies nie.
islrn.hint.account: Wie die Kontoseite der Person sie zeigt, etwa user@example.org.

islrn.requesting: Beschreiben Sie die Ressource so, dass sie sich von anderen unterscheiden lässt. Mit der Nummer wird dies öffentlich.
islrn.confirming: "So steht es im Katalog. Bitte prüfen und ergänzen Sie die Angaben: Mit dem Senden bestätigen Sie sie."
islrn.updating: Die Nummer bleibt gleich. Änderungen sind sofort öffentlich, und der Verlauf enthält die früheren Werte.
islrn.many: Für viele Ressourcen laden Sie eine Tabelle hoch.
islrn.distribution: Falls ein Datenzentrum sie anbietet
islrn.sendRequest: Antrag senden
islrn.sendAnyway: Trotzdem senden
islrn.check: Erst nach Dubletten suchen
islrn.unsent: Noch nicht gesendet.
islrn.compare: Eine Ressource erhält nur eine Nummer. Bitte stellen Sie sicher, dass Ihre noch keine hat, und senden Sie dann unten den Antrag.
islrn.noDuplicates: Unter den Nummern, den offenen Anträgen und im Katalog wurde keine ähnliche Ressource gefunden. Sie können den Antrag unten senden.
islrn.duplicates: Mögliche Dubletten
islrn.noneFound: Keine unter den Nummern, den offenen Anträgen und im Katalog.
islrn.same: Vermutlich dieselbe
islrn.similar: Ähnlich
islrn.among.assigned: mit Nummer
islrn.among.pending: beantragt
islrn.among.catalogued: im Katalog
islrn.anothers: Jemand anderes hat dafür eine Nummer beantragt.

islrn.batch: Nummern für viele Ressourcen beantragen
islrn.batching: Laden Sie CSV oder XLSX mit einer Zeile je Ressource hoch, bis zu 500 Zeilen und 1 MiB. Fehler und mögliche Dubletten sehen Sie, bevor etwas gesendet wird.
islrn.file: Die Tabelle
islrn.noFile: Bitte wählen Sie eine Datei.
islrn.upload: Tabelle prüfen
islrn.another: Eine weitere Tabelle
islrn.columnsNeeded: Nötige Spalten
islrn.columnsOptional: Weitere Spalten
islrn.template: Eine leere Tabelle herunterladen
islrn.row: Zeile {{.}}
islrn.rowsValid: {one: "{{.}} Zeile kann gesendet werden.", other: "{{.}} Zeilen können gesendet werden."}
islrn.rowsSent: {one: "{{.}} Antrag wurde gesendet.", other: "{{.}} Anträge wurden gesendet."}
islrn.rowsInvalid: {one: "{{.}} Zeile ist fehlerhaft. Berichtigen Sie sie und laden Sie die ganze Tabelle erneut hoch: Nichts wird doppelt gesendet.", other: "{{.}} Zeilen sind fehlerhaft. Berichtigen Sie sie und laden Sie die ganze Tabelle erneut hoch: Nichts wird doppelt gesendet."}
islrn.ignored: "Nicht erkannt und ignoriert:"
islrn.repeated: schon früher gesendet
islrn.sendChosen: Ausgewählte Zeilen senden

islrn.request: Antrag {{.}}
islrn.requests: {one: "{{.}} Antrag", other: "{{.}} Anträge"}
islrn.state.pending: Offen
islrn.state.asked: Wartet auf Antwort
islrn.state.accepted: Angenommen
islrn.state.refused: Abgelehnt
islrn.state.cancelled: Zurückgenommen
islrn.appealed: nach Einspruch
islrn.next: Wie es weitergeht
islrn.outlook.pending: Die Moderation prüft Ihren Antrag. Rückfragen und die Entscheidung erhalten Sie per E-Mail.
islrn.outlook.asked: Die Moderation hat eine Rückfrage. Nach Ihrer Antwort steht der Antrag wieder in der Warteschlange.
islrn.outlook.accepted: Auf der Seite der Nummer können Sie die Metadaten aktualisieren und eine Nummer für eine neue Version beantragen.
islrn.outlook.refused: Sie können den Antrag ändern und einmal Einspruch erheben.
islrn.outlook.cancelled: Dieser Antrag ist abgeschlossen. Sie können einen neuen stellen.
islrn.final: Die Entscheidung über Ihren Einspruch ist endgültig.
islrn.to.accept: "An den Anbieter: Grund der Ablehnung oder Rückfrage"
islrn.to.answer: An die Moderation
islrn.to.appeal: Warum die Entscheidung geändert werden sollte
islrn.distinct: Dies ist nicht die Ressource, die schon eine Nummer hat.
islrn.yourText: "Ihr Text wurde nicht gesendet:"
islrn.acceptChosen: Ausgewählte Anträge annehmen
islrn.stoppedAt: Antrag {{.}} und die folgenden wurden nicht angenommen.
islrn.do.accept: Annehmen
islrn.do.refuse: Ablehnen
islrn.do.ask: Nachfragen
islrn.do.discuss: Notiz hinzufügen
islrn.do.answer: Senden
islrn.do.appeal: Einspruch erheben
islrn.do.cancel: Antrag zurücknehmen
islrn.do.amend: Antrag ändern
islrn.do.update: Metadaten aktualisieren
islrn.do.withdraw: Nummer zurückziehen
islrn.did.submit: Beantragt
islrn.did.amend: Geändert
islrn.did.answer: Nachricht des Anbieters
islrn.did.appeal: Einspruch
islrn.did.cancel: Zurückgenommen
islrn.did.discuss: Notiz der Moderation
islrn.did.ask: Rückfrage
islrn.did.accept: Angenommen
islrn.did.refuse: Abgelehnt
islrn.did.update: Metadaten aktualisiert
islrn.did.withdraw: Nummer zurückgezogen
islrn.did.applicant: Um Zulassung gebeten
islrn.did.declined: Nicht zugelassen
islrn.did.provider: Als Anbieter zugelassen
islrn.did.moderator: In die Moderation berufen
islrn.did.administrator: In die Administration berufen
islrn.done.submit: Ihr Antrag wurde gesendet.
islrn.done.before: Diesen Antrag haben Sie bereits gesendet.
islrn.done.saved: Ihre Änderungen wurden gespeichert.
islrn.done.accept: Der Antrag ist angenommen, und die Ressource hat ihre Nummer.
islrn.done.chosen: Die ausgewählten Anträge sind angenommen.
islrn.done.refuse: Der Antrag ist abgelehnt. Der Anbieter erfährt den Grund.
islrn.done.ask: Der Anbieter erhält Ihre Rückfrage.
islrn.done.discuss: Ihre Notiz wurde hinzugefügt.
islrn.done.answer: Ihre Nachricht wurde an die Moderation gesendet.
islrn.done.appeal: Ihr Einspruch wurde gesendet.
islrn.done.cancel: Der Antrag ist zurückgenommen.
islrn.done.withdraw: Die Nummer ist zurückgezogen.
islrn.done.apply: Ihr Antrag auf Zulassung wurde gesendet.
islrn.done.contact: Ihre Nachricht wurde an die Administration gesendet.

islrn.apply: Zulassung als Anbieter beantragen
islrn.privacy: Dies wird mit Ihrer Benutzerkennung {{.}} gespeichert. Nur die Moderation sieht es. E-Mails erhalten Sie in der Sprache dieser Seite.
islrn.standing.visitor: Um Nummern zu beantragen, müssen Sie als Anbieter zugelassen sein. Stellen Sie sich der Moderation vor.
islrn.standing.applicant: Ihr Antrag auf Zulassung wird geprüft. Die Entscheidung erhalten Sie per E-Mail.
islrn.standing.declined: Sie sind nicht als Anbieter zugelassen. Der Grund steht unten, und Sie können die Zulassung erneut beantragen.
islrn.standing.provider: Sie sind als Anbieter zugelassen und können Nummern beantragen.
islrn.standing.moderator: "Sie gehören zur Moderation: Sie lassen Anbieter zu und entscheiden über alle Anträge außer den eigenen."
islrn.standing.administrator: "Sie gehören zur Administration: Sie berufen die Moderation, erhalten Nachrichten und dürfen auch selbst moderieren."
islrn.role.applicant: Wartet auf Zulassung
islrn.role.declined: Nicht zugelassen
islrn.role.provider: Anbieter
islrn.role.moderator: Moderation
islrn.role.administrator: Administration
islrn.make.provider: Als Anbieter
islrn.make.moderator: Zur Moderation
islrn.make.administrator: Zur Administration
islrn.make.declined: Nicht zulassen
islrn.decide: Verlauf und Rolle
islrn.why: Begründung, nötig bei Absage
islrn.appoint: Jemanden berufen, der hier fehlt
islrn.contact: An die Administration schreiben
islrn.contacting: Melden Sie einen falschen Eintrag oder eine Ressource mit zwei Nummern, oder stellen Sie eine Frage. Die Antwort erhalten Sie per E-Mail.
islrn.messages: Nachrichten
islrn.noMessages: Es gibt keine.
islrn.loggedInAs: angemeldet als {{.}}
islrn.erase: Ausgewählte Nachrichten löschen
islrn.outbox: Postausgang
islrn.waiting: Diese E-Mails bleiben hier, bis ein Mailserver sie annimmt. Ist keiner konfiguriert, werden sie nicht gesendet.
islrn.allSent: Alle E-Mails wurden gesendet.
islrn.attempts: {one: "{{.}} Versuch", other: "{{.}} Versuche"}
islrn.retry: Abgewiesene erneut senden
islrn.discard: Abgewiesene verwerfen
