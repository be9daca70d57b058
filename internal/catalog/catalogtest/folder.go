package catalogtest

import (
	"fmt"
	"html"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Folder writes records in Dublin Core, each given as "title|element=text|…", and returns where.
func Folder(t testing.TB, records ...string) string {
	t.Helper()
	dir := t.TempDir()
	for n, text := range records {
		var elements strings.Builder
		for part := range strings.SplitSeq("title="+text, "|") {
			name, value, _ := strings.Cut(part, "=")
			fmt.Fprintf(&elements, "<dc:%s>%s</dc:%[1]s>", name, html.EscapeString(value))
		}
		document := `<dc xmlns="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/">` + elements.String() + "</dc>"
		if err := os.WriteFile(filepath.Join(dir, fmt.Sprintf("%04d.xml", n)), []byte(document), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}
