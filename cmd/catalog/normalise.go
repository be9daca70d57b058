package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"

	"github.com/lexfed/lexfed/internal/catalog/harmonise"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/text/wordlist"
)

type normaliseCommand struct {
	Field record.Field `arg:"" enum:"language,licence,type,usage,availability,country,year" help:"What the labels on standard input are, one to a line: ${enum}."`
}

// Help is what kong prints below the summary.
func (*normaliseCommand) Help() string {
	return `Prints each label, a tab and its value. The value is empty if it is unsure; several have commas between them.

	printf 'Deutsch\nfre\nDutch and French\n' | catalog normalise language`
}

func (c *normaliseCommand) Run() error {
	if term.IsTerminal(int(os.Stdin.Fd())) {
		fmt.Fprintln(os.Stderr, "Type one label to a line, and then Ctrl-D.")
	}
	return normalise(os.Stdout, os.Stdin, c.Field)
}

func normalise(w io.Writer, labels io.Reader, f record.Field) error {
	input, err := io.ReadAll(labels)
	if err != nil {
		return fmt.Errorf("reading the labels: %w", err)
	}
	out := bufio.NewWriter(w)
	for _, label := range wordlist.Parse(input) {
		fmt.Fprintf(out, "%s\t%s\n", strings.ReplaceAll(label, "\t", " "), strings.Join(harmonise.Values(f, label), ","))
	}
	return out.Flush()
}
