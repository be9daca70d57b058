package upos

import "strings"

// names holds words and abbreviations in lower case. An underscore joins the words of a phrase.
var names = invert(map[string]string{
	"NOUN": `n nn noun nouns sb sub subs subst sust sost substantive substantiv substantif substantivo
		substantivum sustantivo sostantivo nomen nom nome nombre hauptwort nm nf sm sf nmf npl
		zn znw zelfstandig_naamwoord substantiivi nimisõna navneord nafnorð rzeczownik rzecz
		podstatné_jméno podstatné_meno samostalnik imenica főnév fn isim daiktavardis lietvārds
		существительное имя_существительное сущ іменник съществително ουσιαστικό ουσ
		名詞 名词 名 명사 اسم संज्ञा nomino nomina`,
	"PROPN": `propn proper_noun proper_name prop_n n_prop n_pr nprop eigenname nom_propre nombre_propio
		nome_proprio nome_próprio eigennaam egennamn erisnimi имя_собственное 固有名詞 专有名词`,
	"VERB": `v vb vrb verb verbs verbe verbo verbum vt vi vr vtr vti vitr vintr v_a v_n v_r zeitwort
		ww werkwoord verbi tegusõna udsagnsord sagnorð czasownik czas sloveso glagol ige fiil
		veiksmažodis глагол гл глаг дієслово ρήμα 動詞 动词 動 动 동사 فعل क्रिया kitenzi verba`,
	"AUX": `aux auxiliary auxiliary_verb aux_v v_aux modal modal_verb hilfsverb modalverb auxiliaire
		verbe_auxiliaire verbo_auxiliar hulpwerkwoord 助動詞 助动词`,
	"ADJ": `a adj adjective adjectives adjective_satellite adjektiv adjectif adjetivo adjectivo adjectiv
		adiectivum aggettivo agg eigenschaftswort bn bnw bijvoeglijk_naamwoord adjektiivi omadussõna
		tillægsord lýsingarorð przymiotnik przym přídavné_jméno prídavné_meno pridevnik pridjev
		melléknév sıfat būdvardis прилагательное имя_прилагательное прил прикметник επίθετο
		形容詞 形容词 形 형용사 صفة विशेषण kivumishi adjektiva`,
	"ADV": `r adv adverb adverbs adverbe adverbio advérbio adverbium avverbio avv umstandswort bw bijw
		bijwoord adverbi määrsõna biord atviksorð przysłówek příslovce príslovka prislov határozószó
		zarf наречие нареч прислівник επίρρημα 副詞 副词 副 부사 kielezi adverbia`,
	"PRON": `pron pronoun pronomen pronom pronome pronombre fürwort vnw voornaamwoord pronomini asesõna
		stedord zaimek zájmeno zamjenica névmás zamir местоимение мест займенник αντωνυμία
		代名詞 代词 대명사 ضمير सर्वनाम`,
	"DET": `det determiner art article artikel artículo articolo artigo déterminant determinante lidwoord
		névelő артикль άρθρο 冠詞 冠词`,
	"ADP": `adp adposition prep preposition post postp postposition circumposition präp präposition praep
		praepositio prép préposition preposición preposizione preposição vz voorzetsel præposition
		preposisjon prepositio przyimek předložka predlog предлог прийменник πρόθεση 前置詞 介词`,
	"CCONJ": `cconj coordinating_conjunction coord_conj conj_coord nebenordnende_konjunktion
		conjonction_de_coordination`,
	"SCONJ": `sconj subordinating_conjunction subord_conj conj_subord subjunktion
		unterordnende_konjunktion conjonction_de_subordination`,
	"NUM": `num numeral number cardinal cardinal_numeral cardinal_number numerale numéral zahlwort telw
		telwoord räkneord talord numeraali liczebnik číslovka számnév числительное числ числівник
		数詞 数词 수사`,
	"PART": `particle ptcl partikel particule partícula particella partykuła částice частица частка
		μόριο 助詞 助词`,
	"INTJ": `intj int interj interjection interjektion interjección interiezione interjeição excl
		exclamation tw tussenwerpsel wykrzyknik citoslovce ünlem междометие межд вигук επιφώνημα
		感動詞 叹词 감탄사`,
	"SYM":   "sym symbol symbole símbolo",
	"PUNCT": "punct punctuation",
})

var genders = invert(map[string]string{
	"Masc": "m masc mask masculine masculin masculino masculinum maskulin maskulinum maschile männlich der ὁ м муж мужской",
	"Fem":  "f fem fém feminine féminin femenino feminino feminin femininum femminile weiblich die ἡ ж жен женский",
	"Neut": "n nt neut neutr neuter neutre neutro neutrum sächlich das τό ср средний",
	"Com":  "c com common_gender utrum",
})

// qualifiers may stand beside a part of speech without changing it.
var qualifiers = invert(map[string]string{
	"valency": `t i tr itr intr trans intrans transitive intransitive transitiv intransitiv transitif
		intransitif transitivo intransitivo refl reflexive reflexiv imp impers phrasal main irr irreg
		regular irregular strong weak stative`,
	"number": "sg sing singular pl plur plural mf inv count countable uncountable mass common commun común",
	"kind": `pers personal poss possessive dem demonstrative rel relative interr interrog interrogative
		indef indefinite def definite reciprocal comp compar comparative superl superlative attr pred
		pessoal personnel personale possessivo posesivo possessif demonstrativo demostrativo démonstratif
		relativo relatif interrogativo interrogatif indefinido indéfini`,
	"link": "and or et ou y o e und oder",
})

// subclasses may make another part of speech of a class, or something that is none.
var subclasses = invert(map[string]string{
	"PROPN": "pn pr prop proper name npr",
	"unsure": `cop copula mod ptcp pcp part participle ger gerund nmlz nom conj phr phrase expr idiom mwe loc
		sfx suf suff suffix pfx pref prefix afx affix root stem clf class`,
})

// invert turns lists of spellings by term into the term of each spelling.
func invert(spellings map[string]string) map[string]string {
	terms := map[string]string{}
	for term, list := range spellings {
		for spelling := range strings.FieldsSeq(list) {
			terms[strings.ReplaceAll(spelling, "_", " ")] = term
		}
	}
	return terms
}
