nav.curation: Kuratierung
