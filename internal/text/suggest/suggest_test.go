package suggest

import "testing"

func TestClosest(t *testing.T) {
	names := []string{"lemma", "pos", "definition"}
	for typed, want := range map[string]string{"lema": "lemma", "Defintion": "definition", "ops": "pos", "title": "", "x": ""} {
		if got := Closest(typed, names); got != want {
			t.Errorf("Closest(%q) = %q, want %q", typed, got, want)
		}
	}
}
