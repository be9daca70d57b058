# Kinds of resource, with their synonyms. The first in English and in German are the labels.
corpus:
  en: Corpus, corpora, subcorpus, text collection, speech database, speech data, translation memory, bitext, parallel text
  de: Korpus, Korpora, Textkorpus, Sprachkorpus, Textsammlung
  as-is: corpu, corpus de textes, korpusz, korpuss, tekstynas, корпус
treebank: {broader: corpus, en: 'Treebank, tree bank, parsed corpus, propbank', de: Baumbank}
lexicon:
  en: Lexicon, lexica, dictionary, lexical resource, lexical conceptual resource, lexical database, lexical data, glossary, vocabulary, gazetteer, framenet, verbnet
  de: Lexikon, Lexika, Wörterbuch, Glossar, lexikalische Ressource
  fr: lexique, dictionnaire
  nl: woordenboek
  es: diccionario, léxico
  it: dizionario, lessico
  as-is: lexical conceptual, słownik, slovník, slovar, ordbok, ordbog, sanakirja, dicionário, словарь
wordList: {broader: lexicon, en: 'Word list, wordlist, frequency list, lemma list', de: Wortliste, nl: woordenlijst}
wordnet: {broader: lexicon, en: 'Wordnet, word net, semantic network', de: Wortnetz}
thesaurus: {broader: lexicon, en: 'Thesaurus, thesauri', de: Thesaurus}
terminology: {en: 'Terminology, terminological resource, termbase, term bank', de: Terminologie, es: terminología}
ontology: {en: 'Ontology, knowledge base, knowledge graph, taxonomy', de: Ontologie, es: ontología}
languageDescription: {en: 'Language description, typological database', de: Sprachbeschreibung}
grammar: {broader: languageDescription, en: Grammar, de: Grammatik, fr: grammaire, es: gramática, it: grammatica}
languageModel:
  en: Language model, acoustic model, translation model, statistical model, trained model, word embeddings, word vectors
  de: Sprachmodell
tool:
  en: >-
    Tool, tool service, software, toolkit, toolbox, tool suite, program, application, system, platform, framework, workbench, editor,
    engine, module, package, plugin, environment, software library, source code, script, interface, implementation, algorithm
  de: Werkzeug, Programm, Anwendung
  fr: outil, logiciel
  es: herramienta
  it: strumento
  as-is: >-
    aligner, builder, finder, analyzer, annotator, browser, checker, chunker, classifier, concordancer, converter, crawler, decoder, detector, disambiguator,
    extractor, generator, identifier, labeler, labeller, lemmatizer, normalizer, realizer, recognizer, resolver, segmenter, splitter,
    stemmer, summarizer, synthesizer, tokenizer, transcriber, transducer, transliterator, viewer, narzędzie, nástroj
tagger: {broader: tool, en: Tagger, de: Tagger}
parser: {broader: tool, en: Parser, de: Parser}
translationSoftware:
  broader: tool
  en: Translation software, translation tool, translation toolkit, translation system, translation decoder, MT system, SMT tool
  de: Übersetzungssoftware
  as-is: machine translator
service: {en: 'Service, web service, webservice, web application, API', de: 'Dienst, Webdienst', es: servicio}
evaluation:
  en: Evaluation data, evaluation package, evaluation set, evaluation dataset, test data, test set, test suite, test collection, benchmark, gold standard
  de: Evaluationsdaten, Testdaten
guidelines:
  en: Guidelines or standard, guideline, best practice, specification, formalism, methodology, annotation scheme, tagset, annotation standard
  de: Richtlinien oder Standard, Richtlinie, Leitfaden
annotation: {en: Annotation, de: Annotation, as-is: 'transcription, transcriptions, transcript, transcripts, Transkription'}
dataset: {en: 'Dataset, data set, data, database, spreadsheet', de: 'Datensatz, Datenbank, Daten, Forschungsdaten', fr: 'données, jeu de données'}
collection: {en: Collection, de: 'Sammlung, Kollektion', nl: collectie, es: colección, it: collezione}
session: {en: Session, de: 'Sitzung, Session'}
text:
  en: >-
    Text, primary text, book, article, document, manuscript, monograph, newspaper, periodical, journal, serial, thesis, dissertation, report, paper,
    preprint, chapter, poetry, prose, field notes, incunable
  de: Text, Buch, Artikel, Aufsatz, Dokument, Handschrift, Zeitung, Zeitschrift, Druck, Brief
  fr: texte, livre, manuscrit, périodique, publication en série, thèse
  nl: tekst, boek, tijdschrift, krant, brieven
  es: texto, libro, artículo
  it: testo, articolo
  as-is: książka, czasopismo, artykuł, rękopis, gazeta, kniha, časopis, knjiga, kirja, kirjat, текст, книга
sound:
  en: Sound, audio, sound recording, audio recording, speech recording, radio, song
  de: Ton, Tonaufnahme, Audioaufnahme, Tondokument
  fr: enregistrement sonore, archives sonores
  nl: geluid, geluidsopname
  es: sonido
instrumentalMusic: {broader: sound, en: Instrumental music, de: Instrumentalmusik}
image:
  en: Image, still image, photo, photograph, picture, drawing, map
  de: Bild, Foto, Fotografie, Karte
  nl: afbeelding
  es: imagen
  it: immagine
video: {en: 'Video, moving image, film, movie, television, audiovisual', de: 'Video, Videoaufnahme, Fernsehen', nl: televisie}
physicalObject: {en: Physical object, de: Gegenstand}
