package e2e

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/export"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

// Each example in the API's manual looks for "dog", and so must print it.
func TestExamplesInTheManualRun(t *testing.T) {
	testenv.Program(t, "curl")
	manual, err := os.ReadFile("../../../docs/api.md")
	if err != nil {
		t.Fatal(err)
	}
	text := strings.ReplaceAll(string(manual), "http://127.0.0.1:8080/", startDemo(t).url)
	blocks := regexp.MustCompile("(?s)```(sh|python|go|r)\n(.*?)```").FindAllStringSubmatch(text, -1)
	if len(blocks) < 6 {
		t.Fatalf("only %d examples", len(blocks))
	}
	for _, block := range blocks {
		var commands []*exec.Cmd
		switch code := block[2]; block[1] {
		case "sh":
			for line := range strings.Lines(code) {
				commands = append(commands, exec.Command("sh", "-c", line))
			}
		case "python":
			commands = append(commands, exec.Command(testenv.Program(t, "python3"), "-c", code))
		case "r":
			commands = append(commands, exec.Command(testenv.Program(t, "Rscript"), adaptertest.File(t, "example.R", code)))
		case "go":
			commands = append(commands, exec.Command("go", "run", adaptertest.File(t, "main.go", code)))
		}
		for _, cmd := range commands {
			cmd.Env = append(os.Environ(), "PATH="+bin+string(os.PathListSeparator)+os.Getenv("PATH"))
			if out, err := cmd.CombinedOutput(); err != nil || !strings.Contains(string(out), "dog") || strings.Contains(string(out), `"detail"`) {
				t.Errorf("%s: %v\n%.500s", cmd.Args, err, out)
			}
		}
	}
}

func TestEveryExportFormatOnTheCommandLine(t *testing.T) {
	portal := startDemo(t)
	for _, format := range append(export.Names(), "table", "json") {
		out := pipe(t, "dog\r\ncar wash\r\n", "aggregator", "search", "--type", "cql", "--format", format, "--server", portal.url)
		if out.status != 0 || !strings.Contains(out.stdout, "dog") && !strings.HasPrefix(out.stdout, "PK") {
			t.Errorf("%s: %.500v", format, out)
		}
	}
	for _, program := range []string{"aggregator", "endpoint-adapter"} {
		contains(t, run(t, program, "--version").stdout+run(t, program, "--help").stdout, program+" (devel)", "Examples:")
	}
}
