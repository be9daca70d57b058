nav.curation: Curation
