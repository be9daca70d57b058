nav.catalog: Catalogue

catalog.title: Find a language resource
catalog.label: Words to find in the catalogue
catalog.placeholder: A name, a language, a subject
catalog.within: Narrow this search
catalog.anywhere: anywhere
catalog.activeFilters: Active filters
catalog.clear: Clear all filters
catalog.area: Area on the map
catalog.narrow: Narrow the search
catalog.records: {one: "{{.}} record", other: "{{.}} records"}
catalog.none: No record matches. Remove a filter above, or end a word with * to search by prefix.
catalog.empty: Nothing has been harvested yet.
catalog.loose: A phrase has too many candidates to check its word order, so its words may occur separately. Narrow the search for exact results.
catalog.export: Export as DCAT
catalog.years: When
catalog.places: Where
catalog.series: {one: "A series of {{.}}, also in", other: "A series of {{.}}, also in"}
catalog.previous: Previous
catalog.next: Next
catalog.loading: The catalogue is building its index. Please try again shortly.
catalog.noRecord: There is no such record. Its source may have withdrawn it.
catalog.quality: metadata {{.}} %
catalog.described: In the catalogue

record.inside: Search inside
record.asWritten: As written in the source
record.links: Links
record.works: works
record.broken: broken
record.checked: checked on {{.}}
record.unchecked: These links have not been checked.
record.whole: The whole record
record.around: Sources and related records
record.merged: {one: "{{.}} record", other: "{{.}} duplicates merged"}
record.original: Original in {{.}}
record.matches: Also described as
record.series: In other languages
record.points: "{{.}} points"
record.report: View the report and suggested fixes
record.request: Request an ISLRN
record.similar: Similar records

role.self: This record
role.landingPage: Home page
role.download: Data
role.searchPage: Search page
role.searchService: Search service
role.related: Related

meta.title: Title
meta.description: Description
meta.identifier: Identifier
meta.version: Version
meta.creator: Creator
meta.organisation: Organisation
meta.collection: Collection
meta.profile: Profile
meta.subject: Subject
meta.genre: Genre
meta.modality: Modality
meta.mediaType: Media type
meta.language: Language
meta.type: Type
meta.licence: Licence
meta.availability: Availability
meta.usage: Intended use
meta.country: Country
meta.year: Year
meta.source: Source
meta.quality: Metadata quality
