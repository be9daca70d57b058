resources:
  - path: dictionary.xdxf
    mapping:
      entries: //ar
      title: /xdxf/full_name | /xdxf/meta_info/full_title
      fields:
        lang: /xdxf/@lang_from
        lemma: { path: k, omit: opt }
        pos: abr | .//gr
        phonetic: .//tr
        translation: { path: ".//dtrn[not(kref)]", omit: abr, split: ", ", langFrom: /xdxf/@lang_to }
        definition: .//deftext
        citation: { path: .//ex, omit: ex_tran, translation: ex_tran }
        related: { path: .//kref, pattern: "^(?:bword://)?(.+)" }
