package main

import (
	"encoding/json"
	"fmt"
	"os"
	"time"

	"github.com/lexfed/lexfed/internal/api"
	"github.com/lexfed/lexfed/internal/cli"
	"github.com/lexfed/lexfed/internal/export"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/text/wordlist"
)

type outputFlags struct {
	Format   string `help:"Output format: ${formats}." enum:"${formats}" default:"table"`
	Verbatim bool   `help:"Write CSV values unchanged. Otherwise values that a spreadsheet would run as formulas are escaped."`
}

// An output prints tables and JSON as they come, and any other format at the end.
type output struct {
	export.Export
	name string
	list bool
}

func (f outputFlags) output(list bool) *output {
	return &output{export.Export{Date: time.Now(), Verbatim: f.Verbatim}, f.Format, list}
}

func (o *output) exportsAllHits() bool {
	format, isFile := export.Named(o.name)
	return isFile && format.Cite == nil
}

func (o *output) add(found wordlist.Found[*federation.Result]) error {
	lines := json.NewEncoder(os.Stdout)
	lines.SetEscapeHTML(false)
	switch {
	case o.name == "json" && o.list:
		return lines.Encode(api.LineOf(found))
	case o.name == "json":
		return lines.Encode(found.Result)
	case o.name == "table" && o.list:
		defer fmt.Println()
		fmt.Printf("── %q\n", found.Word)
		fallthrough
	case o.name == "table":
		return export.Table(os.Stdout, found.Result, cli.Width())
	}
	o.Results = append(o.Results, found.Result)
	return nil
}

func (o *output) close() error {
	format, isFile := export.Named(o.name)
	if !isFile {
		return nil
	}
	if gaps := o.Gaps(); len(gaps) > 0 && format.Cite == nil {
		fmt.Fprintf(os.Stderr, "warning: the export is incomplete in %d places, such as %q\n", len(gaps), gaps[0])
	}
	return format.Write(os.Stdout, &o.Export)
}
