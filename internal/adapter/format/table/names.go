package table

import (
	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

// Columns that have no Lex field of their own.
const (
	page               dataview.Field = "page"
	exampleTranslation dataview.Field = "exampleTranslation"
	mapped             dataview.Field = "mapped" // left to the operator's mapping
)

// columnNames holds common column names, in lower case and without spaces.
// The names of the Lex fields and plurals in -s need no entry.
var columnNames = input.ByName(map[meaning]string{
	{field: dataview.Lemma}: `word headword head term entry lexeme form citationform orth lemmata
		wort stichwort schlagwort begriff lexem mot vedette motvedette entrée lemme terme palabra lema
		término palavra verbete parola woord trefwoord ord uppslagsord opslagsord sana hakusana
		hasło słowo slovo heslo szó címszó kelime слово лемма λήμμα λέξη 見出し語 単語 词 词条`,
	{dataview.Lemma, dataview.Variant}: `variant variante varianten variantform lemmavariant alternative
		alternativeform alternativespelling spellingvariant nebenform schreibvariante`,
	{dataview.Lemma, dataview.Inflected}: `inflected inflectedform inflection plural pluralform
		flexion flexionsform flexionsformen pluriel`,
	{field: dataview.EntryID}: "id identifier wordid lemmaid lexemeid",
	{field: dataview.Lang}:    "language languageid languagecode langcode iso sprache langue idioma lengua lingua taal språk język язык",
	{field: dataview.POS}: `partofspeech partsofspeech wordclass wordtype postag upos lexicalcategory
		grammaticalcategory wortart wortklasse nature catégoriegrammaticale classegrammaticale
		categoríagramatical categoriagrammaticale classegramatical woordsoort ordklass ordklasse
		sanaluokka częśćmowy slovnídruh szófaj частьречи 品詞 词性`,
	{field: dataview.Definition}: `meaning sense gloss glosses description explanation bedeutung bedeutungen
		definitionen erklärung erläuterung beschreibung définition sens signification definición
		definição definizione significado significato betekenis definitie betydelse betydning merkitys
		znaczenie definicja význam jelentés anlam значение определение толкование ορισμός 意味 释义`,
	{field: dataview.Translation}: `equivalent übersetzung übersetzungen uebersetzung äquivalent traduction
		traducción tradução traduzione vertaling översättning oversættelse käännös tłumaczenie překlad
		fordítás çeviri перевод μετάφραση 訳 翻译`,
	{field: dataview.Phonetic}: `pronunciation pron ipa aussprache lautschrift prononciation pronunciación
		pronúncia pronuncia uitspraak uttal wymowa výslovnost произношение 発音 发音`,
	{field: dataview.Transcription}: `transliteration romanization romanisation transkription umschrift
		pinyin romaji транскрипция`,
	{field: dataview.Etymology}: `etym origin etymologie herkunft étymologie etimología etimologia
		etymologia этимология`,
	{field: dataview.Citation}: `example examplesentence usageexample sentence quotation quote beispiel
		beispiele beispielsatz beleg belege exemple ejemplo exemplo esempio voorbeeld exempel eksempel
		przykład příklad пример 例文 例句`,
	{field: exampleTranslation}:    "exampletranslation translatedexample sentencetranslation beispielübersetzung",
	{field: dataview.Gender}:       "genus geschlecht género gênero genere geslacht rodzaj род",
	{field: dataview.Number}:       "numerus",
	{field: dataview.Case}:         "kasus",
	{field: dataview.Baseform}:     "stem root grundform stamm wurzel racine raíz",
	{field: dataview.Segmentation}: "hyphenation syllable syllabification morpheme silbentrennung worttrennung",
	{field: dataview.Frequency}:    "freq count häufigkeit frequenz fréquence frecuencia частота",
	{field: dataview.Sentiment}:    "polarity polarität",
	{field: dataview.Synonym}:      "syn synonyme sinónimo sinônimo sinonimo sinonimi synoniem synoniemen синоним синонимы",
	{field: dataview.Antonym}:      "opposite antonyme gegenteil antónimo antônimo антоним антонимы",
	{field: dataview.Hypernym}:     "broader hyperonym hyperonyme oberbegriff",
	{field: dataview.Hyponym}:      "narrower hyponyme unterbegriff",
	{field: dataview.Related}:      "see seealso crossreference relatedword relatedterm siehe sieheauch verweis voiraussi",
	{field: dataview.SenseRef}:     "synset synsetid ili",
	{field: page}:                  "url link permalink",
})
