# An entry with a date of deletion only tells other copies of the lexicon to delete it.
entries: /lift/entry[not(@dateDeleted)]
ids: "@id | @guid | .//sense/@id | .//subsense/@id"
fields:
  entryId: "@id"
  # The citation form is the headword where there is one. An audio "form" is the name of a file.
  lemma:
    - citation/form[not(contains(@lang, 'audio'))]/text
    - lexical-unit/form[not(contains(@lang, 'audio'))]/text
    - variant/form/text
    - path: field[lower-case(@type) = 'plural' or lower-case(@type) = 'singular']/form/text
      type: inflected
  baseform: lexical-unit[../citation/form]/form[not(contains(@lang, 'audio'))]/text
  phonetic: { path: pronunciation, text: form/text, ref: media/@href }
  etymology:
    - etymology/form/text
    - etymology/gloss/text
  synonym: &synonym { path: "relation[starts-with(lower-case(@type), 'syn')]/@ref", link: true }
  antonym: &antonym { path: "relation[starts-with(lower-case(@type), 'ant')]/@ref", link: true }
  related: { path: "relation[not(matches(@type, '(?i)^(syn|ant)'))]/@ref", link: true }
senses:
  path: sense
  subsenses: subsense
  fields:
    pos: grammatical-info/@value
    definition: definition/form/text
    translation:
      - gloss/text
      - reversal/form/text
    citation: { path: example, text: form/text, source: "@source", translation: translation/form/text }
    synonym: *synonym
    antonym: *antonym
    # FieldWorks names a relation after what its target is.
    hypernym: { path: "relation[matches(@type, '(?i)^(generic|hyper)')]/@ref", link: true }
    hyponym: { path: "relation[matches(@type, '(?i)^(specific|hypo)')]/@ref", link: true }
    meronym: { path: "relation[matches(@type, '(?i)^(parts?$|mero)')]/@ref", link: true }
    holonym: { path: "relation[matches(@type, '(?i)^(whole|holo)')]/@ref", link: true }
    related:
      path: relation[not(matches(@type, '(?i)^(syn|ant|generic|hyper|specific|hypo|parts?$|mero|whole|holo)'))]/@ref
      link: true
