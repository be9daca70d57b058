// Package configdoc generates docs/configuration.md from the programs' flag tags and from the
// comments on their configuration structs, and tests that the page is up to date.
package configdoc

import (
	"flag"
	"go/ast"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/alecthomas/kong"
	"github.com/google/go-cmp/cmp"
)

var update = flag.Bool("update", false, "rewrite docs/configuration.md")

const (
	pagePath = root + "/docs/configuration.md"
	marker   = "<!-- The rest of this page is generated from the code by \"make docs\". -->\n"
)

// programs have the directory and name of the struct for their file-only keys, if there is one.
var programs = []struct{ name, settingsDir, settings string }{
	{"aggregator", "cmd/aggregator", "settings"},
	{"endpoint-adapter", "internal/adapter", "Config"},
	{name: "catalog"},
}

func TestPageIsUpToDate(t *testing.T) {
	current := read(t, pagePath)
	introduction, _, found := strings.Cut(current, marker)
	if !found {
		t.Fatalf("%s lacks the line %s", pagePath, marker)
	}
	generated := introduction + marker + generate(source{t, map[string]map[string]goType{}})
	if *update {
		if err := os.WriteFile(pagePath, []byte(generated), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if diff := cmp.Diff(strings.Split(current, "\n"), strings.Split(generated, "\n")); diff != "" {
		t.Errorf("docs/configuration.md is out of date; run \"make docs\" (-page +code):\n%s", diff)
	}
}

// The promised names come from the compiled programs, so they show whether reading the source has missed any.
func TestPageHasEveryPromisedName(t *testing.T) {
	text := strings.ReplaceAll(read(t, pagePath), "--[no-]", "--")
	promised := regexp.MustCompile(`(?m)^(?:command.* (--[\w-]+)|setting (?:.*\.)?([\w-]+))$`)
	for _, program := range programs {
		names := promised.FindAllStringSubmatch(read(t, filepath.Join(root, "cmd", program.name, "testdata/promised.txt")), -1)
		if len(names) == 0 {
			t.Errorf("%s promises no flags", program.name)
		}
		for _, match := range names {
			name := match[1] + match[2]
			if name != "--help" && !strings.Contains(text, "\n| `"+name+"`") && !strings.Contains(text, "\n| `"+name+" ") {
				t.Errorf("%s: no row for %q", program.name, match[0])
			}
		}
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func generate(s source) string {
	var models []*kong.Node
	for _, program := range programs {
		models = append(models, s.model(program.name))
	}
	shared := sharedGroups(models)
	var p page
	for i, program := range programs {
		p.paragraph("## " + program.name)
		for _, command := range commandsOf(models[i]) {
			if command.Leaf() {
				p.command(command, shared)
			}
		}
		if program.settings != "" {
			p.keys(s, goType{expr: ast.NewIdent(program.settings), dir: program.settingsDir}, "")
		}
	}
	p.paragraph("## Shared flags")
	for _, group := range shared {
		p.sharedFlags(group)
	}
	return contents(p.String()) + p.String()
}

// contents links to each section of a page, with a list item for each top-level one.
func contents(text string) string {
	var list strings.Builder
	separator := ""
	for line := range strings.Lines(text) {
		if title, ok := strings.CutPrefix(line, "## "); ok {
			list.WriteString("\n- **" + link(strings.TrimSpace(title)) + "**")
			separator = ": "
		} else if title, ok := strings.CutPrefix(line, "### "); ok {
			list.WriteString(separator + link(strings.TrimSpace(title)))
			separator = ", "
		}
	}
	return list.String() + "\n"
}

type page struct {
	strings.Builder
	written []string // the structs of keys that have a section
}

func (p *page) paragraph(text string) { p.WriteString("\n" + text + "\n") }

func (p *page) table(columns []string, rows [][]string) {
	if len(rows) == 0 {
		return
	}
	p.WriteString("\n| " + strings.Join(columns, " | ") + " |\n" + strings.Repeat("| --- ", len(columns)) + "|\n")
	for _, row := range rows {
		for _, cell := range row {
			p.WriteString("| " + strings.ReplaceAll(cell, "|", `\|`) + " ")
		}
		p.WriteString("|\n")
	}
}

func link(title string) string {
	return "[" + title + "](#" + strings.ReplaceAll(strings.ToLower(title), " ", "-") + ")"
}

// cutDefault separates a description from its last sentence, if that starts with "Default:".
func cutDefault(text string) (description, byDefault string) {
	description, byDefault, _ = strings.Cut(text, " Default: ")
	return markdown(description), markdown(strings.TrimSuffix(byDefault, "."))
}

// literal matches code spans, and the flags, URLs and file name patterns that should become one.
var literal = regexp.MustCompile("`[^`]*`|--[a-z][a-z-]*|\\w+://(?:\\S*[^\\s.,])?|\\S*<\\w+>\\S*\\w")

func markdown(text string) string {
	return literal.ReplaceAllStringFunc(text, func(match string) string { return "`" + strings.Trim(match, "`") + "`" })
}
