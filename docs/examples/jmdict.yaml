resources:
  - path: JMdict.xml
    mapping:
      entries: /JMdict/entry
      fields:
        lang: { value: jpn }
        entryId: ent_seq
        lemma: [k_ele/keb, r_ele/reb]
      senses:
        path: sense
        fields:
          pos: { path: pos, pattern: '^(?:\S+ )?(noun|verb|adjective|adverb|pronoun|interjection)\b' }
          translation: { path: gloss, lang: eng, langFrom: "@xml:lang" }
          antonym: { path: ant, pattern: "^[^・]+" }
          related: { path: xref, pattern: "^[^・]+" }
