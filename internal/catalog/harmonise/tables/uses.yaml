# Intended uses, with their synonyms. The IDs are those of META-SHARE's useNLPSpecific, as it spells them.
# The first synonyms in English and in German are the labels.
annotation: {en: Annotation, de: 'Annotation, Annotierung', es: anotación, it: annotazione}
avatarSynthesis: {en: 'Avatar synthesis, avatar animation, signing avatar', de: Avatarsynthese}
bilingualLexiconInduction: {en: 'Bilingual lexicon induction, bilingual lexicon extraction, bilingual dictionary creation', de: Induktion zweisprachiger Lexika}
contradictionDetection: {en: Contradiction detection, de: Widerspruchserkennung}
coreferenceResolution: {en: 'Coreference resolution, coreference, co-reference resolution, anaphora resolution, reference resolution', de: Koreferenzauflösung}
derivationalMorphologicalAnalysis: {en: Derivational morphological analysis, de: Derivationsanalyse}
discourseAnalysis: {en: 'Discourse analysis, discourse parsing, discourse', de: Diskursanalyse, fr: analyse du discours}
documentClassification: {en: 'Document classification, document categorisation', de: Dokumentklassifikation}
emotionGeneration: {en: Emotion generation, de: Emotionsgenerierung}
emotionRecognition: {en: 'Emotion recognition, emotion detection, emotion classification', de: Emotionserkennung}
entityMentionRecognition: {en: 'Entity mention recognition, mention detection', de: Erkennung von Entitätserwähnungen}
eventExtraction: {en: 'Event extraction, event detection, event recognition', de: Ereignisextraktion}
expressionRecognition: {en: Expression recognition, de: Ausdruckserkennung}
faceRecognition: {en: Face recognition, de: Gesichtserkennung}
faceVerification: {en: Face verification, de: Gesichtsverifikation}
humanoidAgentSynthesis: {en: Humanoid agent synthesis, de: Synthese humanoider Agenten}
informationExtraction:
  {en: 'Information extraction, relation extraction', de: Informationsextraktion, fr: "extraction d'information", es: extracción de información}
informationRetrieval:
  {en: 'Information retrieval, document retrieval, text retrieval', de: Information Retrieval, fr: "recherche d'information", es: recuperación de información, as-is: 'IR, CLIR'}
intra-documentCoreferenceResolution: {en: Intra-document coreference resolution, de: Koreferenzauflösung im Dokument}
knowledgeDiscovery: {en: Knowledge discovery, de: Wissensentdeckung}
knowledgeRepresentation: {en: Knowledge representation, de: Wissensrepräsentation}
languageIdentification: {en: 'Language identification, language detection', de: Sprachidentifikation}
languageModelling: {en: Language modelling, de: Sprachmodellierung}
languageModelsTraining: {en: 'Language model training, training language models, training of language models', de: Training von Sprachmodellen}
lemmatization: {en: Lemmatisation, de: Lemmatisierung, es: lematización, it: lemmatizzazione}
lexiconAccess: {en: 'Lexicon access, dictionary look-up, dictionary lookup', de: Lexikonzugriff}
lexiconAcquisitionFromCorpora: {en: 'Lexicon acquisition from corpora, lexicon acquisition', de: Lexikonakquisition aus Korpora}
lexiconEnhancement: {en: 'Lexicon enhancement, lexicon enrichment, lexicon extension', de: Lexikonerweiterung}
lexiconExtractionFromLexica: {en: Lexicon extraction from lexica, de: Lexikonextraktion aus Lexika}
lexiconFormatConversion: {en: Lexicon format conversion, de: Lexikonkonvertierung}
lexiconMerging: {en: Lexicon merging, de: Zusammenführen von Lexika}
lexiconVisualization: {en: Lexicon visualisation, de: Lexikonvisualisierung}
linguisticResearch:
  en: Linguistic research, linguistic study, linguistic investigation, corpus linguistics, historical linguistics
  de: Linguistische Forschung, sprachwissenschaftliche Forschung
  fr: recherche linguistique
  nl: taalkundig onderzoek
  es: investigación lingüística
lipTrackingAnalysis: {en: 'Lip tracking analysis, lip tracking', de: Lippenverfolgung}
machineTranslation:
  en: Machine translation, automatic translation
  de: Maschinelle Übersetzung
  fr: traduction automatique
  nl: automatische vertaling, machinevertaling
  es: traducción automática
  it: traduzione automatica
  as-is: MT, SMT, NMT
morphologicalAnalysis:
  {en: 'Morphological analysis, morphological analyser, morphological parsing', de: Morphologische Analyse, fr: analyse morphologique, es: análisis morfológico}
morphosyntacticTagging:
  {en: 'Morphosyntactic tagging, morpho-syntactic tagging, morphological tagging', de: Morphosyntaktisches Tagging, fr: étiquetage morphosyntaxique}
multimediaDevelopment: {en: Multimedia development, de: Multimedia-Entwicklung}
multimediaDocumentProcessing: {en: Multimedia document processing, de: Verarbeitung von Multimediadokumenten}
namedEntityRecognition:
  en: Named entity recognition, named entity extraction, named entity detection, named entity tagging, entity recognition
  de: Eigennamenerkennung
  fr: "reconnaissance d'entités nommées"
  as-is: NER
naturalLanguageGeneration: {en: Natural language generation, de: Sprachgenerierung, as-is: NLG}
naturalLanguageUnderstanding: {en: Natural language understanding, de: Sprachverstehen, as-is: NLU}
opinionMining: {en: 'Opinion mining, opinion analysis, opinion extraction', de: Meinungsanalyse}
parsing:
  {en: 'Parsing, parser, syntactic analysis', de: 'Parsing, Syntaxanalyse', fr: analyse syntaxique, es: análisis sintáctico, it: analisi sintattica}
personIdentification: {en: Person identification, de: Personenidentifikation}
personRecognition: {en: Person recognition, de: Personenerkennung}
persuasiveExpressionMining: {en: Persuasive expression mining, de: Erkennung persuasiver Ausdrücke}
posTagging:
  en: Part-of-speech tagging, POS tagging, POS tagger, part-of-speech tagger, tagging POS, POS annotation
  de: Wortartenannotation, Wortarten-Tagging
qualitativeAnalysis: {en: Qualitative analysis, de: Qualitative Analyse}
questionAnswering: {en: Question answering, de: Fragebeantwortung, as-is: QA}
readingAndWritingAidApplications: {en: 'Reading and writing aids, reading aid, writing aid', de: Lese- und Schreibhilfen}
semanticRoleLabelling: {en: Semantic role labelling, de: Annotation semantischer Rollen, as-is: SRL}
semanticWeb: {en: Semantic Web, de: Semantic Web, fr: web sémantique}
sentimentAnalysis: {en: 'Sentiment analysis, sentiment classification, sentiment detection, polarity classification', de: Sentimentanalyse}
signLanguageGeneration: {en: 'Sign language generation, sign language synthesis', de: Gebärdensprachgenerierung}
signLanguageRecognition: {en: Sign language recognition, de: Gebärdenspracherkennung}
speakerIdentification: {en: 'Speaker identification, speaker recognition', de: Sprechererkennung}
speakerVerification: {en: Speaker verification, de: Sprecherverifikation}
speechAnalysis: {en: 'Speech analysis, phonetic analysis, prosody analysis, prosodic analysis', de: Sprachsignalanalyse}
speechAssistedVideoControl: {en: Speech-assisted video control, de: Sprachgestützte Videosteuerung}
speechLipsCorrelationAnalysis: {en: Speech-lips correlation analysis, de: Analyse von Sprache und Lippenbewegung}
speechRecognition:
  en: Speech recognition, speech recogniser, speech-to-text
  de: Spracherkennung
  fr: reconnaissance de la parole, reconnaissance vocale
  nl: spraakherkenning
  es: reconocimiento del habla, reconocimiento de voz
  it: riconoscimento vocale
  as-is: ASR
speechSynthesis: {en: Speech synthesis, de: Sprachsynthese, fr: 'synthèse vocale, synthèse de la parole', nl: spraaksynthese, es: síntesis de voz, it: sintesi vocale}
speechToSpeechTranslation: {en: 'Speech-to-speech translation, speech translation', de: Übersetzung gesprochener Sprache}
speechUnderstanding: {en: 'Speech understanding, spoken language understanding', de: Verstehen gesprochener Sprache}
speechVerification: {en: Speech verification, de: Sprachverifikation}
spellChecking: {en: 'Spell checking, spellchecking, spell checker, spelling correction', de: Rechtschreibprüfung, fr: correction orthographique, nl: spellingcontrole}
spokenDialogueSystems: {en: 'Spoken dialogue systems, dialogue, dialog', de: Dialogsysteme}
summarisation: {en: Summarisation, de: 'Textzusammenfassung, Zusammenfassung', fr: résumé automatique}
talkingHeadSynthesis: {en: 'Talking head synthesis, talking head', de: Synthese sprechender Köpfe}
temporalExpressionRecognition: {en: 'Temporal expression recognition, temporal tagging', de: Erkennung von Zeitausdrücken}
terminologyExtraction: {en: 'Terminology extraction, term extraction, term recognition', de: Terminologieextraktion, fr: extraction terminologique}
texToSpeechSynthesis: {en: 'Text-to-speech synthesis, text-to-speech', de: Text-to-Speech-Synthese, as-is: TTS}
textCategorisation: {en: 'Text categorisation, text classification', de: 'Textkategorisierung, Textklassifikation'}
textGeneration: {en: Text generation, de: Textgenerierung}
textMining: {en: Text mining, de: Text Mining, fr: fouille de textes, es: minería de textos}
textualEntailment: {en: 'Textual entailment, natural language inference', de: Textuelle Folgerung}
topicDetection_Tracking: {en: 'Topic detection and tracking, topic detection, topic tracking', de: Themenerkennung und -verfolgung}
userAuthentication: {en: User authentication, de: Benutzerauthentifizierung}
visualSceneUnderstanding: {en: Visual scene understanding, de: Verstehen visueller Szenen}
voiceControl: {en: 'Voice control, voice command', de: Sprachsteuerung}
webServices: {en: Web services, de: Webdienste}
wordSenseDisambiguation: {en: 'Word sense disambiguation, sense disambiguation', de: Lesartendisambiguierung, fr: désambiguïsation lexicale, as-is: WSD}
