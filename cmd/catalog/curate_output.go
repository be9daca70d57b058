package main

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/lexfed/lexfed/internal/catalog/curate"
)

type outputFlags struct {
	Format     string `help:"Output format: text, json, or xml in the structure of CLARIN's curation module." enum:"text,json,xml" default:"text"`
	Details    bool   `help:"List all findings for each record in a collection's text report. Otherwise only errors are listed."`
	Reports    string `help:"Directory to write one report per record to. It must be new or empty." placeholder:"DIR"`
	Normalised string `help:"Directory to write copies of the records with normalised values to. It must be new or empty." placeholder:"DIR"`
}

// An output writes each record's report when it comes, and the collection's after them.
type output struct {
	outputFlags
	stdout          *bufio.Writer
	progress        *progress
	reports, copies outputDir
	listed          int
	singleDocument  bool
}

func (f outputFlags) open(locations []string, progress *progress) (o *output, err error) {
	o = &output{outputFlags: f, stdout: bufio.NewWriterSize(os.Stdout, 64<<10), progress: progress}
	o.reports, err = newOutputDir("--reports", f.Reports, locations)
	if err == nil {
		o.copies, err = newOutputDir("--normalised", f.Normalised, locations)
	}
	return o, err
}

func (o *output) write(w io.Writer, report curate.Report) error {
	switch o.Format {
	case "xml":
		return report.WriteXML(w, time.Now())
	case "json":
		return encode(w, report, "  ")
	}
	return report.WriteText(w)
}

func encode(w io.Writer, value any, indent string) error {
	e := json.NewEncoder(w)
	e.SetEscapeHTML(false)
	e.SetIndent("", indent)
	return e.Encode(value)
}

func (o *output) add(outcome curate.Outcome) error {
	if outcome.Record == nil && outcome.Profile == nil {
		return nil
	}
	if err := o.save(outcome); err != nil {
		return err
	}
	o.singleDocument = outcome.Document.IsOnly
	switch {
	case o.singleDocument:
		return o.write(o.stdout, outcome.Report())
	case outcome.Record == nil || o.Format == "xml":
		return nil
	case o.Format == "json":
		o.listed++
		if o.listed == 1 {
			fmt.Fprintln(o.stdout, `{"records": [`)
		} else {
			fmt.Fprint(o.stdout, ",")
		}
		return encode(o.stdout, outcome.Record, "")
	}
	minimum := curate.Error
	if o.Details {
		minimum = curate.Info
	}
	if err := outcome.Record.WriteBrief(o.stdout, minimum); err != nil || !o.progress.onTerminal() {
		return err
	}
	o.progress.clear()
	return o.stdout.Flush()
}

func (o *output) save(outcome curate.Outcome) error {
	name := outcome.Document.Name
	if outcome.Normalised != nil {
		if err := o.copies.write(name, "", outcome.Normalised); err != nil {
			return err
		}
	}
	if o.reports == "" {
		return nil
	}
	var report bytes.Buffer
	if err := o.write(&report, outcome.Report()); err != nil {
		return err
	}
	return o.reports.write(name, ".report."+cmp.Or(map[string]string{"text": "txt"}[o.Format], o.Format), report.Bytes())
}

// close leaves out the collection's report after a failure, so that a partial result does not look complete.
func (o *output) close(all *curate.Collection, err error) error {
	o.progress.clear()
	switch {
	case err != nil || o.singleDocument:
	case o.Format != "json":
		err = o.write(o.stdout, all)
	default:
		var summary bytes.Buffer
		err = o.write(&summary, all)
		if o.listed == 0 {
			fmt.Fprint(o.stdout, `{"records": [`)
		}
		fmt.Fprintf(o.stdout, "],%s", bytes.TrimPrefix(summary.Bytes(), []byte("{")))
	}
	return cmp.Or(err, o.stdout.Flush())
}
