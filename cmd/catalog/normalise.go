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
	Field record.Field `arg:"" enum:"language,licence,type,usage,availability,country,year" help:"Kind of the labels on standard input: language, licence, type, usage, availability, country or year."`
}

// Help is what kong prints below the summary.
func (*normaliseCommand) Help() string {
	return `Reads one label per line, and prints the label, a tab and its harmonised value. The value is empty if there is no reliable match. Multiple values are separated by commas.

	printf 'Deutsch\nfre\nDutch and French\n' | catalog normalise language`
}

func (c *normaliseCommand) Run() error {
	if term.IsTerminal(int(os.Stdin.Fd())) {
		fmt.Fprintln(os.Stderr, "Enter one label per line, then press Ctrl-D.")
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
