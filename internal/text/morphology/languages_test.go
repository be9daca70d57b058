package morphology_test

import (
	"os"
	"slices"
	"strings"
	"testing"
)

var languages = []struct{ lang, headwords, examples string }{
	{"eng", `NOUN: dog box city leaf saw corn corner news man woman hope hop number crisis writ potato
		VERB: read offer deem vomit entrap see leave hope hop begin occur write run visit travel try be undergo panic lie
		ADJ: new happy unhappy big good left numb late later both`,
		`dogs>dog boxes>box cities>city leaves>leaf,leave saw>see left>leave women>woman crises>crisis potatoes>potato
		reading>read offered>offer deemed>deem vomited>vomit entrapped>entrap
		 hoping>hope hopping>hop beginning>begin occurred>occur visited>visit travelled>travel traveled>travel
		tried>try was>be underwent>undergo panicked>panic lying>lie bigger>big happiest>happy BEST>good later>late
		corner> news> unhappy> number> dog> begining> occured> writting> runing> visitted> citys> boxs> hopeing>`},
	{"deu", `NOUN: Verhandlung Ablauf Haus Vater Lehrerin Museum Fisch Fischer Burg Bürger Grenze Ergebnis Reise
		VERB: gehen aufnehmen nehmen zunehmen machen anmachen grenzen sammeln verstehen denken arbeiten reisen
		ADJ: schön alt dunkel gut`,
		`Verhandlungen>Verhandlung Abläufe>Ablauf Häusern>Haus Väter>Vater Lehrerinnen>Lehrerin Museen>Museum
		Ergebnisse>Ergebnis Reisen>Reise ging>gehen aufgenommen>aufnehmen aufzunehmen>aufnehmen nahm_auf>aufnehmen
		angemachten>anmachen gemacht>machen sammle>sammeln verstand>verstehen dachte>denken arbeitete>arbeiten
		grenze>grenzen schönsten>schön älter>alt dunkle>dunkel besser>gut
		Fischer> Bürger> Grenze> zunehmen> Haus> Schönheit>`},
	{"fra", `NOUN: homme cheval étudiant porte mois moi mer mère œil
		VERB: aller manger lever appeler finir vendre comprendre être tenir recevoir peindre porter nettoyer
		ADJ: heureux beau ancien`,
		`allons>aller irait>aller mangeait>manger lève>lever appellent>appeler finissions>finir vendu>vendre
		compris>comprendre furent>être tiennent>tenir reçu>recevoir peignait>peindre nettoie>nettoyer porte>porter
		chevaux>cheval yeux>œil l'homme>homme d’hommes>homme heureuses>heureux belle>beau anciennes>ancien
		mois> mère> homme> porteur>`},
	{"swe", `NOUN: flicka bil hus äpple bok fågel lärare man rum sto VERB: tala läsa skriva springa bo gå ADJ: stor vacker ny`,
		`flickorna>flicka bilarnas>bil huset>hus äpplen>äpple böcker>bok fåglar>fågel lärarna>lärare männen>man rummet>rum
		talade>tala läste>läsa skrev>skriva sprungit>springa bodde>bo gick>gå talas>tala större>stor vackra>vacker nytt>ny
		stor> hus> lärare> talbar>`},
	{"dan", `NOUN: hus bog kat pige VERB: spise skrive gå ADJ: smuk`,
		`husene>hus bøger>bog katten>kat pigernes>pige spiste>spise skrev>skrive gik>gå smukke>smuk hus> huslig>`},
	{"nob", `NOUN: hus bok jente lærer VERB: kaste skrive bo ADJ: ny`,
		`husene>hus bøker>bok jenta>jente lærere>lærer kastet>kaste skrev>skrive bodde>bo nytt>ny lærer> nyhet>`},
	{"nor", `NOUN: hus`, `huset>hus huslig>`},
	{"nno", `NOUN: gut hus VERB: kasta`, `gutane>gut huset>hus kastar>kasta gut>`},
	{"nld", `NOUN: boom kat huis kind waarheid VERB: maken opbellen schrijven leven zijn ADJ: groot`,
		`bomen>boom katten>kat huizen>huis kinderen>kind waarheden>waarheid maakte>maken opgebeld>opbellen
		geschreven>schrijven leeft>leven waren>zijn grote>groot huisje>huis boom> maker>`},
	{"spa", `NOUN: canción luz casa mes VERB: hablar pensar pedir tener buscar conocer dar decir ADJ: rojo`,
		`canciones>canción luces>luz casas>casa hablábamos>hablar piensa>pensar pidió>pedir tuvo>tener busqué>buscar
		conozco>conocer hablarle>hablar diciéndolo>decir rojas>rojo casa> mes> casero>`},
	{"ita", `NOUN: arte amico uomo casa caso VERB: parlare finire prendere essere cercare ADJ: bianco`,
		`dell'arte>arte amici>amico uomini>uomo case>casa parlavano>parlare finisce>finire preso>prendere fu>essere
		cerchiamo>cercare parlarne>parlare bianche>bianco casa> artista>`},
	{"por", `NOUN: nação animal homem VERB: falar fazer ficar manter ADJ: novo`,
		`nações>nação animais>animal homens>homem falávamos>falar fez>fazer fiquei>ficar manteve>manter fala-se>falar
		novas>novo homem> falador>`},
	{"ron", `NOUN: casă student carte VERB: lucra vorbi ADJ: frumos`,
		`casele>casă studenții>student cărți>carte lucrează>lucra vorbesc>vorbi frumoasă>frumos student> lucrător>`},
	{"lat", `NOUN: rosa rex corpus dominus VERB: amo mitto audire sum ADJ: altus`,
		`rosarum>rosa regibus>rex corpora>corpus dominoque>dominus amaverunt>amo misit>mitto audiebat>audire erat>sum
		altissimus>altus rosa> amator>`},
	{"pol", `NOUN: kot ręka miasto pies stół VERB: czytać pracować robić być ADJ: dobry polski`,
		`kotami>kot ręce>ręka mieście>miasto psa>pies stołu>stół czytała>czytać pracuje>pracować robią>robić jest>być
		dobrego>dobry polskich>polski lepszy>dobry kot> czytelnik>`},
	{"ces", `NOUN: žena dům město pes VERB: dělat kupovat být ADJ: mladý`,
		`ženami>žena domu>dům měst>město psa>pes dělali>dělat kupuje>kupovat nedělá>dělat jsou>být mladého>mladý žena> mladík>`},
	{"rus", `NOUN: кни́га отец окно время брат VERB: читать любить учиться идти брать ADJ: новый`,
		`книгами>кни́га отца>отец окон>окно времени>время читала>читать люблю>любить учится>учиться шёл>идти шел>идти
		новых>новый брат> читатель>`},
	{"hbs", `NOUN: grad`, `gradovi>grad grad>`},
	{"hrv", `NOUN: žena vojnik VERB: raditi ADJ: dobar`, `ženama>žena vojnici>vojnik radila>raditi dobrog>dobar žena> radnik>`},
	{"srp", `NOUN: reka`, `reci>reka reka>`},
	{"bos", `NOUN: selo`, `selima>selo selo>`},
	{"slv", `NOUN: hiša pes VERB: delati ADJ: lep`, `hišah>hiša psa>pes delajo>delati lepega>lep hiša> delavec>`},
	{"ell", `NOUN: άνθρωπος όνομα πόλη VERB: γράφω επιτρέπω ADJ: καλός`,
		`ανθρώπων>άνθρωπος ΑΝΘΡΩΠΟΥΣ>άνθρωπος ονόματα>όνομα πόλεις>πόλη έγραψε>γράφω επέτρεψαν>επιτρέπω καλή>καλός πόλη> γραφείο>`},
	{"fin", `NOUN: talo katu nainen vesi huone kirja VERB: puhua ottaa tulla haluta ADJ: suuri`,
		`talossanikin>talo kadulla>katu naisen>nainen veden>vesi huoneessa>huone kirjoja>kirja puhuimme>puhua otan>ottaa
		tulee>tulla haluaa>haluta suurempi>suuri talo> puhelin>`},
	{"hun", `NOUN: ház alma bokor VERB: ír dolgozik ADJ: nagy`,
		`házakban>ház almát>alma házzal>ház bokrok>bokor írtam>ír dolgoznak>dolgozik legnagyobb>nagy ház> házas>`},
	{"tur", `PROPN: İstanbul NOUN: ev kitap ışık VERB: gelmek okumak`,
		`evlerimizde>ev kitabı>kitap IŞIKLAR>ışık İstanbul'da>İstanbul geliyorum>gelmek okudu>okumak ev> evsiz>`},
	{"ara", `NOUN: كِتَاب مدرسة قلم معلم VERB: كتب`,
		`والكتاب>كِتَاب بالمدرسة>مدرسة مدرستها>مدرسة أقلام>قلم المعلمون>معلم يكتبون>كتب قلم> مكتبة>`},
	{"heb", `NOUN: בית מלך ילדה VERB: כתב`, `והבית>בית מלכים>מלך ילדות>ילדה כתבתי>כתב בית> מלך>`},
	{"gle", `NOUN: bád cat VERB: ceannaigh`, `mbád>bád báid>bád chait>cat cheannaíomar>ceannaigh bád> bádóir>`},
	{"tam", `மரம் புத்தகம்`, `புத்தகங்கள்>புத்தகம் புத்தகம்>`},
}

func TestLanguages(t *testing.T) {
	for _, l := range languages {
		t.Run(l.lang, func(t *testing.T) { checkBaseForms(t, l.lang, l.headwords, l.examples) })
	}
}

func TestEveryTableHasExamples(t *testing.T) {
	files, err := os.ReadDir("tables")
	if err != nil {
		t.Fatal(err)
	}
	var tested []string
	for _, l := range languages {
		tested = append(tested, l.lang)
	}
	for _, file := range files {
		if !slices.Contains(tested, strings.TrimSuffix(file.Name(), ".txt")) {
			t.Errorf("%s has no examples", file.Name())
		}
	}
}
