nav.curation: Curation

curation.title: How good is your metadata?
curation.lead: Check a CMDI record or profile. The report gives its score, suggests changes, and shows how much each would add.
curation.paste: Paste a record, or a profile’s XSD
curation.upload: or upload a file
curation.url: or enter a public URL or a handle
curation.check: Check
curation.again: Fix it and check again
curation.notStored: Your submission is not stored. Up to 50 of its links are checked.
curation.notStoredOffline: Your submission is not stored. This portal does not check links.
curation.nothing: Nothing was sent. Paste a record, or choose a file.
curation.offline: This portal does not fetch URLs. Paste or upload the record instead.
curation.private: That URL is not public. Paste or upload the record instead.
curation.failed: "The check failed: {{.}}"
curation.noReport: This record has no report. Only CMDI records are curated, after each harvest.
curation.noDashboard: No source of that name has CMDI records that have been curated.

curation.outOf: "of {{.}}"
curation.findings: What to change
curation.noFindings: No problems were found.
curation.line: "line {{.}}"
curation.times: {one: once, other: "{{.}} times"}
curation.components: {one: "{{.}} component", other: "{{.}} components"}
curation.elements: {one: "{{.}} element", other: "{{.}} elements and attributes"}
curation.facets: What a catalogue finds in it
curation.noValue: missing
curation.noPlace: not in the profile
curation.criteria: Score
curation.unjudged: not assessed
curation.scoring: Each criterion gives up to one point. Criteria that were not assessed do not count towards the maximum.

curation.sources: The collections in this catalogue
curation.records: Records
curation.mean: Mean score
curation.curated: "Curated on {{.}} UTC"
curation.spread: Distribution of scores
curation.trend: Mean score per harvest
curation.commonFindings: Most common problems
curation.example: An example of each
curation.gain: Mean
curation.weakest: Lowest-scoring records
curation.broken: Broken links
curation.checked: "Links checked: {{.Checked}} of {{.Unique}}."
curation.howToCheck: The operator can have the others checked with “catalog curate”.
curation.coverage: Facet coverage
curation.profiles: Profiles

validity.valid: Valid
validity.invalid: Invalid
validity.unjudged: Validity not assessed
severity.fatal: Fatal
severity.error: Error
severity.warning: Warning
severity.info: Hint

criterion.size: Within the size limit
criterion.schema: Schema available
criterion.registry: Schema in the registry
criterion.profile: Names its profile
criterion.collection: Names its collection
criterion.selfLink: Has a self link
criterion.proxies: Has resource proxies
criterion.proxyLinks: Proxies with a link
criterion.populated: Elements filled in
criterion.links: Links that work
criterion.facets: Facets filled in
criterion.public: Public
criterion.concepts: Elements with a concept
criterion.profileFacets: Facets covered

scored.collection: Collection
scored.name: Title
scored.description: Description
scored.languageCode: Language
scored.resourceClass: Type
scored.license: Licence
scored.availability: Availability
scored.organisation: Organisation
scored.subject: Subject
scored.keywords: Keywords
scored.genre: Genre
scored.modality: Modality
scored.format: Media type
scored.country: Country
scored.temporalCoverage: Date
scored.creator: Creator

# A finding has its message in English already.
advice.unreadable: &message "{{.Message}}"
advice.too-large: *message
advice.broken-xml: *message
advice.not-cmdi: *message
advice.not-profile: *message
advice.no-profile: *message
advice.missing-profile: *message
advice.unknown-profile: *message
advice.no-mdprofile: *message
advice.other-mdprofile: *message
advice.no-self-link: *message
advice.duplicate-self-link: *message
advice.no-collection: *message
advice.outside-registry: *message
advice.deprecated-profile: *message
advice.replaced-profile: *message
advice.no-proxies: *message
advice.proxy-without-link: *message
advice.proxy-without-mime: *message
advice.no-landing-page: *message
advice.invalid: *message
advice.doubtful: *message
advice.no-schema: *message
advice.other-version: *message
advice.not-judged: *message
advice.empty-element: *message
advice.empty-list: *message
advice.broken-link: *message
advice.unchecked-links: *message
advice.missing-facet: *message
advice.unplaced-facet: *message
advice.narrow-profile: *message
advice.better-profile: *message
advice.normalise: *message
advice.several: *message
advice.unknown-value: *message
advice.not-public: *message
advice.faulty-schema: *message
advice.no-concept: *message
advice.uncovered-facet: *message
