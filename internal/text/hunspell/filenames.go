package hunspell

import (
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/text/language"

	"github.com/lexfed/lexfed/internal/text/langcode"
)

// standIns names, for a language without a dictionary of its own, the language whose dictionary
// serves. These are macrolanguages and their standard varieties, in either direction.
var standIns = map[string]string{
	"nor": "nob", "nob": "nor", "kur": "kmr", "kmr": "kur", "grn": "gug", "gug": "grn",
	"fil": "tgl", "tgl": "fil", "hbs": "hrv",
	"arb": "ara", "azj": "aze", "ekk": "est", "khk": "mon", "lvs": "lav", "npi": "nep",
	"ory": "ori", "pes": "fas", "plt": "mlg", "swh": "swa", "uzn": "uzb", "ydd": "yid", "zsm": "msa",
}

// editions are the endings of names that mark a general dictionary. Any other, as in de_med, is
// taken to mark a specialised word list.
var editions = map[string]bool{
	"frami": true, "large": true, "official": true, "valencia": true,
	"classique": true, "moderne": true, "toutesvariantes": true,
}

// listDictionaries returns the paths in dir, without extension, that have an .aff and a .dic file.
func listDictionaries(dir string) ([]string, error) {
	files, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	var paths []string
	for _, file := range files {
		path, found := strings.CutSuffix(filepath.Join(dir, file.Name()), ".aff")
		if found && isFile(path+".aff") && isFile(path+".dic") {
			paths = append(paths, path)
		}
	}
	return paths, nil
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// chooseDictionaries returns the best path for each ISO 639-3 code. Of equals, the first wins.
func chooseDictionaries(paths []string) map[string]string {
	chosen := map[string]string{}
	penalties := map[string]int{}
	for _, path := range paths {
		lang, penalty := parseName(filepath.Base(path))
		if lang != "" && (chosen[lang] == "" || penalty < penalties[lang]) {
			chosen[lang] = path
			penalties[lang] = penalty
		}
	}
	for lang, standIn := range standIns {
		if chosen[lang] == "" && chosen[standIn] != "" {
			chosen[lang] = chosen[standIn]
		}
	}
	return chosen
}

// parseName returns the language of a general dictionary such as sr_Latn_RS, or "". The penalty grows
// with the distance from the language's main script and region.
func parseName(name string) (lang string, penalty int) {
	code, rest, _ := strings.Cut(strings.ReplaceAll(name, "-", "_"), "_")
	base, err := language.ParseBase(code)
	if err != nil {
		return "", 0
	}
	tag := language.Make(base.String())
	mainScript, _ := tag.Script()
	mainRegion, _ := tag.Region()
	for subtag := range strings.SplitSeq(rest, "_") {
		_, notScript := language.ParseScript(subtag)
		switch {
		case subtag == "" || subtag == mainScript.String() || subtag == mainRegion.String():
		case editions[subtag]:
			penalty++
		case len(subtag) == 2 || subtag == "ANY" || subtag == "419":
			penalty += 2
		case notScript == nil:
			penalty += 4
		default:
			return "", 0
		}
	}
	return langcode.ISO3(code), penalty
}
