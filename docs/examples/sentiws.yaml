resources:
  - path: SentiWS_v2.0_Positive.txt
    mapping:
      header: false
      fields:
        lang: { value: deu }
        lemma:
          - { path: 1, pattern: '^[^|]+' }
          - { path: 3, split: ",", type: inflected }
        pos: { path: 1, pattern: '\|(.+)', map: { ADJX: ADJ } }
        sentiment: 2
