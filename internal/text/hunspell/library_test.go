package hunspell

import (
	"context"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
)

func TestChooseDictionaries(t *testing.T) {
	chosen := chooseDictionaries(strings.Fields(
		"ar_AE ar ca_ES-valencia ca de_AT de_DE-1901 de_DE_frami de_DE de_med en_GB en_US-large en_med_glut " +
			"es_419 et_EE fa_IR fr_BE fr it_med kmr_Latn lv_LV nb_NO nn_NO personal pt_PT pt_BR sr_Latn_RS sr_ME sr_RS"))
	for lang, want := range map[string]string{
		"ara": "ar", "arb": "ar", "cat": "ca", "deu": "de_DE", "eng": "en_US-large", "spa": "es_419",
		"est": "et_EE", "ekk": "et_EE", "fas": "fa_IR", "pes": "fa_IR", "fra": "fr", "ita": "", "kur": "kmr_Latn",
		"lav": "lv_LV", "lvs": "lv_LV", "nor": "nb_NO", "nob": "nb_NO", "nno": "nn_NO", "por": "pt_BR", "srp": "sr_RS",
	} {
		if chosen[lang] != want {
			t.Errorf("%s: got %q, want %q", lang, chosen[lang], want)
		}
	}
}

func mustList(t *testing.T, dir string, log *slog.Logger) *Library {
	t.Helper()
	library, err := NewLibrary(dir, log)
	if err != nil {
		t.Fatal(err)
	}
	return library
}

func TestLibraryLoadsOnce(t *testing.T) {
	dir := t.TempDir()
	target := writeDictionary(t, t.TempDir(), "bokmaal", "", "hund")
	for _, extension := range []string{".aff", ".dic"} {
		err := os.Symlink(target+extension, filepath.Join(dir, "nb_NO"+extension))
		if err != nil {
			t.Fatal(err)
		}
	}
	library := mustList(t, dir, nil)
	var group sync.WaitGroup
	loaded := make([]*Dictionary, 4)
	for i, lang := range []string{"nob", "nor", "nob", "nor"} {
		group.Go(func() {
			library.Load(lang)
			loaded[i] = library.Dictionary(t.Context(), lang)
		})
	}
	group.Wait()
	for _, d := range loaded {
		if d == nil || d != loaded[0] || !d.Contains("hund") {
			t.Fatalf("got the dictionaries %p, want the same four times", loaded)
		}
	}
	for _, lang := range []string{"deu", "", "nb", "NOB", "zz~", "nob-NO"} {
		if library.Dictionary(t.Context(), lang) != nil {
			t.Errorf("there is a dictionary for %q", lang)
		}
	}
}

func TestLibraryStopsWaiting(t *testing.T) {
	dir := t.TempDir()
	writeDictionary(t, dir, "en_US", "", "dog")
	library := mustList(t, dir, nil)
	lazy := library.find("eng")
	lazy.start.Do(func() {}) // holds the loading back
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if library.Dictionary(ended, "eng") != nil {
		t.Error("got a dictionary before it was loaded")
	}
	lazy.load(library.log)
	if library.Dictionary(ended, "eng") == nil {
		t.Error("a loaded dictionary is withheld because the context has ended")
	}
}

func TestLibraryLogsBrokenDictionaryOnce(t *testing.T) {
	dir := t.TempDir()
	writeDictionary(t, dir, "en_US", "SET UTF-8;FLAG short", "dog")
	var output strings.Builder
	library := mustList(t, dir, slog.New(slog.NewTextHandler(&output, nil)))
	for range 2 {
		if library.Dictionary(t.Context(), "eng") != nil {
			t.Error("got a broken dictionary")
		}
	}
	if strings.Count(output.String(), "en_US.aff: line 2: the flag type") != 1 {
		t.Errorf("the log is %q", &output)
	}
}

func TestLibraryWithoutDictionaries(t *testing.T) {
	missing := filepath.Join(t.TempDir(), "missing")
	if _, err := NewLibrary(missing, nil); err == nil || !strings.Contains(err.Error(), missing) || !strings.Contains(err.Error(), "en_US.aff") {
		t.Errorf("got %v, want the directory and a remedy", err)
	}
	var log strings.Builder
	empty := mustList(t, t.TempDir(), slog.New(slog.NewTextHandler(&log, nil)))
	if empty.Dictionary(t.Context(), "eng") != nil || !strings.Contains(log.String(), "en_US.aff") {
		t.Errorf("an empty directory has a dictionary, or no warning: %s", &log)
	}
	var library *Library
	library.Load("eng")
	if library.Dictionary(t.Context(), "eng") != nil {
		t.Error("a nil library has a dictionary")
	}
}

func TestSystemLibrary(t *testing.T) {
	installedPath(t, "en_US")
	d := mustList(t, "", nil).Dictionary(t.Context(), "eng")
	if d == nil || !d.Contains("color") {
		t.Error("the system's dictionary of American English is not used")
	}
}
