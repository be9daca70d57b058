package hunspell

import (
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/testing/testenv"
)

// installedPaths returns the dictionaries that CI installs. To try others instead, set
// LEXFED_TEST_HUNSPELL to their paths, without extensions and separated by spaces.
func installedPaths(t testing.TB) []string {
	paths := strings.Fields(os.Getenv("LEXFED_TEST_HUNSPELL"))
	if len(paths) > 0 {
		return paths
	}
	for _, name := range []string{"en_US", "de_DE", "fr", "sv_SE", "ru_RU"} {
		paths = append(paths, installedPath(t, name))
	}
	return paths
}

func installedPath(t testing.TB, name string) string {
	return strings.TrimSuffix(testenv.Installed(t, "/usr/share/hunspell/"+name+".dic"), ".dic")
}

func mustOpen(t testing.TB, path string) *Dictionary {
	t.Helper()
	d, err := Open(path)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// runProgram returns the lines that hunspell prints for the words.
func runProgram(t *testing.T, path, option string, words []string) []string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), testenv.Program(t, "hunspell"), "-i", "UTF-8", "-d", path, option)
	cmd.Env = []string{"LC_ALL=C.UTF-8", "HOME=" + t.TempDir()}
	cmd.Stdin = strings.NewReader(strings.Join(words, "\n") + "\n")
	output, err := cmd.Output()
	if err != nil {
		t.Fatalf("hunspell %s: %v", option, err)
	}
	return strings.Split(string(output), "\n")
}

func TestAgreesWithProgram(t *testing.T) {
	for _, path := range installedPaths(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			d := mustOpen(t, path)
			words := sampleWords(d, 3000)
			compareSpelling(t, d, path, words)
			compareStems(t, d, path, words)
		})
	}
}

func TestAgreesWithProgramOnRealForms(t *testing.T) {
	for lang, name := range map[string]string{"eng": "en_US", "deu": "de_DE", "fra": "fr"} {
		t.Run(lang, func(t *testing.T) {
			table, err := os.ReadFile(testenv.Data(t, "forms/"+lang+".tsv"))
			if err != nil {
				t.Fatal(err)
			}
			words := strings.FieldsFunc(string(table), func(r rune) bool { return r == '\t' || r == '\n' })
			words = slices.Compact(slices.Sorted(slices.Values(words)))
			path := installedPath(t, name)
			d := mustOpen(t, path)
			compareSpelling(t, d, path, words)
			compareStems(t, d, path, words)
		})
	}
}

// verdicts tells for each word whether the program accepts it. A word that the program splits is absent.
func verdicts(t *testing.T, path string, words []string) map[string]bool {
	correct := map[string]bool{}
	for _, word := range runProgram(t, path, "-l", words) {
		correct[word] = false
	}
	for _, word := range runProgram(t, path, "-G", words) {
		correct[word] = true
	}
	return correct
}

func compareSpelling(t *testing.T, d *Dictionary, path string, words []string) {
	correct := verdicts(t, path, words)
	var total int
	var differences []string
	for _, word := range words {
		want, isChecked := correct[word]
		if !isChecked {
			continue
		}
		total++
		if d.Contains(word) != want {
			differences = append(differences, fmt.Sprintf("%s: want %t", word, want))
		}
	}
	requireAgreement(t, "spelling", total, differences)
}

// programStems returns the stems of those words that the program accepts and analyses as simple words.
// It has no analysis for most compounds.
func programStems(t *testing.T, path string, words []string) map[string][]string {
	stems := map[string][]string{}
	for _, line := range runProgram(t, path, "-m", runProgram(t, path, "-G", words)) {
		word, analysis, _ := strings.Cut(line, " ")
		analysis = strings.Join(fields(analysis), " ")
		stem := entry{morphology: analysis}.stem()
		if stem != "" && !strings.HasPrefix(analysis, "pa:") {
			stems[word] = append(stems[word], stem)
		}
	}
	return stems
}

// compareStems requires the same stems from both, apart from two habits of the program: it changes the
// case of stems such as HQ, and it offers entries for compounds as readings of simple words.
func compareStems(t *testing.T, d *Dictionary, path string, words []string) {
	stems := programStems(t, path, words)
	var differences []string
	for _, word := range slices.Sorted(maps.Keys(stems)) {
		got := stemsOf(d, word)
		want := stems[word]
		hasExtra := slices.ContainsFunc(got, func(stem string) bool { return !containsFold(want, stem) })
		hasGap := slices.ContainsFunc(want, func(stem string) bool {
			return !containsFold(got, stem) && !d.hasEntryForCompounds(stem)
		})
		if len(got) == 0 || hasExtra || hasGap {
			differences = append(differences, fmt.Sprintf("%s: got %s, want %s", word, got, want))
		}
	}
	requireAgreement(t, "stems", len(stems), differences)
}

func (d *Dictionary) hasEntryForCompounds(word string) bool {
	for e := range d.entries.candidates(keyOf(word)) {
		if e.word == word && d.compounding.enabled && e.flags.is(onlyInCompound|needAffix) {
			return true
		}
	}
	return false
}

func containsFold(words []string, word string) bool {
	return slices.ContainsFunc(words, func(other string) bool { return strings.EqualFold(other, word) })
}

func requireAgreement(t *testing.T, what string, total int, differences []string) {
	t.Helper()
	t.Logf("%s: %d of %d differ: %q", what, len(differences), total, differences[:min(len(differences), 8)])
	if total < 500 || len(differences)*200 > total {
		t.Errorf("%s: want at least 500 words, and 99.5%% agreement", what)
	}
}
