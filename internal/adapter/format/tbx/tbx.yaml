# Version 3 has conceptEntry/langSec/termSec; version 2 has termEntry/langSet, and tig or ntig.
# A data category is the type of a descrip or termNote, or in the DCT style an element of its own.
record: //conceptEntry | //termEntry
entries: //langSec/termSec | //langSet/tig | //langSet/ntig
title: //titleStmt/title
fields:
  entryId: ../../@id
  lemma: .//term
  pos: .//termNote[@type='partOfSpeech'] | .//partOfSpeech
  gender: .//termNote[@type='grammaticalGender'] | .//grammaticalGender
  number: .//termNote[@type='grammaticalNumber'] | .//grammaticalNumber
  phonetic: .//termNote[@type='pronunciation'] | .//pronunciation
  etymology: .//termNote[@type='etymology'] | .//etymology
  definition:
    - .//descrip[@type='definition'] | .//definition
    - ../descrip[@type='definition'] | ../descripGrp/descrip[@type='definition'] | ../definition | ../descripGrp/definition
    # The definition of the whole concept is in the language of the file, unless it has a language tag.
    - path: ../../descrip[@type='definition'] | ../../descripGrp/descrip[@type='definition'] | ../../definition | ../../descripGrp/definition
      langFrom: "@xml:lang | /*/@xml:lang"
  citation:
    path: .//descrip[@type='context' or @type='example'] | .//context
    source: parent::descripGrp/admin[starts-with(@type, 'source')] | parent::descripGrp/source
  synonym:
    - preceding-sibling::*//term
    - following-sibling::*//term
  translation:
    - ../preceding-sibling::*//term
    - ../following-sibling::*//term
  hypernym: ../../descrip[starts-with(@type, 'broaderConcept') or starts-with(@type, 'superordinateConcept')]
  hyponym: ../../descrip[starts-with(@type, 'subordinateConcept')]
  related: .//ref[@type='crossReference'] | ../../ref[@type='crossReference'] | ../../descrip[@type='relatedConcept']
