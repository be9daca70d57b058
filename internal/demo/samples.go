package demo

import (
	"bytes"
	"crypto/rsa"
	"embed"
	"fmt"
	"os"
	"path/filepath"

	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/auth/token"
	"github.com/lexfed/lexfed/sru"
)

//go:embed samples
var samples embed.FS

// Queries have hits in the samples.
var Queries = []string{"dog", "Hund", "bank", "Gift", `lemma = "*ness"`, "definition = animal", "translation = Haus", `pos = VERB AND lemma = "s*"`}

// sampleEndpoints are four providers. The last requires a login with an identifier.
func sampleEndpoints(trusted *rsa.PublicKey) []adapter.Config {
	sample := func(file, lang, english, german string) adapter.ResourceConfig {
		return adapter.ResourceConfig{Path: file, Lang: lang, PID: adapter.TitlePID(english), Title: adapter.Names{"en": english, "de": german},
			Description: adapter.Names{
				"en": "A sample that a language model wrote for Lexfed's demo. Do not cite it.",
				"de": "Ein Beispiel, das ein Sprachmodell für die Lexfed-Demo geschrieben hat. Nicht zitierfähig.",
			}}
	}
	provider := func(letter string, resources ...adapter.ResourceConfig) adapter.Config {
		return adapter.Config{Institution: adapter.Names{"en": "Sample provider " + letter, "de": "Beispielanbieter " + letter}, Resources: resources}
	}
	publisher := provider("D", sample("english-etymology.csv", "eng", "Sample Etymological Dictionary", "Etymologisches Beispielwörterbuch"))
	publisher.Resources[0].Access = adapter.Access{Restrict: sru.PersonalIdentifier, PublicCounts: true}
	publisher.Trust = []token.Trust{{Public: trusted}}
	return []adapter.Config{
		provider("A", sample("english.tei", "eng", "Sample English Dictionary", "Beispielwörterbuch Englisch"),
			sample("english.conllu", "eng", "Sample English Corpus", "Beispielkorpus Englisch")),
		provider("B", sample("german.tei", "deu", "Sample German Dictionary", "Beispielwörterbuch Deutsch"),
			sample("german.conllu", "deu", "Sample German Corpus", "Beispielkorpus Deutsch")),
		provider("C",
			sample("english-learners.tsv", "eng", "Sample Learner's Dictionary", "Beispiel-Lernwörterbuch"),
			sample("english-german-french.csv", "eng", "Sample English–German–French Glossary", "Beispielglossar Englisch–Deutsch–Französisch")),
		publisher,
	}
}

// unpackSamples writes the samples to a directory, where the adapter reads them as it would any file.
func unpackSamples(dir string, trusted *rsa.PublicKey) ([]adapter.Config, error) {
	files, err := samples.ReadDir("samples")
	if err != nil {
		return nil, err
	}
	for _, file := range files {
		if err := unpack(file.Name(), dir); err != nil {
			return nil, fmt.Errorf("unpacking the samples: %w; set --cache-dir to a writable directory", err)
		}
	}
	configs := sampleEndpoints(trusted)
	for i := range configs {
		configs[i].ResolvePaths(dir)
	}
	return configs, nil
}

// unpack replaces a file atomically, since another demo may be reading it.
func unpack(name, dir string) error {
	data, err := samples.ReadFile("samples/" + name)
	path := filepath.Join(dir, name)
	if present, _ := os.ReadFile(path); err != nil || bytes.Equal(present, data) {
		return err
	}
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return err
	}
	temporary := fmt.Sprint(path, ".", os.Getpid())
	if err := os.WriteFile(temporary, data, 0o600); err != nil {
		return err
	}
	return os.Rename(temporary, path)
}
