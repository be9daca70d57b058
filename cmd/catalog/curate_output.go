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
	Format     string `help:"Report as text, json, or xml in the structure of CLARIN's curation module." enum:"text,json,xml" default:"text"`
	Details    bool   `help:"In text on a collection, list all findings of each record, and not only its errors."`
	Reports    string `help:"Also write each record's report into this new folder." placeholder:"DIR"`
	Normalised string `help:"Write copies of the records with normalised values into this new folder." placeholder:"DIR"`
}

// An output writes each record's report when it comes, and the collection's after them.
type output struct {
	outputFlags
	stdout          *bufio.Writer
	meter           *meter
	reports, copies folder
	listed          int
	alone           bool
}

func (f outputFlags) open(locations []string, meter *meter) (o *output, err error) {
	o = &output{outputFlags: f, stdout: bufio.NewWriterSize(os.Stdout, 64<<10), meter: meter}
	if o.reports, err = newFolder("--reports", f.Reports, locations); err == nil {
		o.copies, err = newFolder("--normalised", f.Normalised, locations)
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
	switch o.alone = outcome.Document.Alone; {
	case o.alone:
		return o.write(o.stdout, outcome.Report())
	case outcome.Record == nil || o.Format == "xml":
		return nil
	case o.Format == "json":
		if o.listed++; o.listed == 1 {
			fmt.Fprintln(o.stdout, `{"records": [`)
		} else {
			fmt.Fprint(o.stdout, ",")
		}
		return encode(o.stdout, outcome.Record, "")
	}
	least := curate.Error
	if o.Details {
		least = curate.Info
	}
	if err := outcome.Record.WriteBrief(o.stdout, least); err != nil || !o.meter.onTerminal() {
		return err
	}
	o.meter.clear()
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

// close leaves out the collection's report after a failure, so that a part does not pass for the whole.
func (o *output) close(all *curate.Collection, err error) error {
	o.meter.clear()
	switch {
	case err != nil || o.alone:
	case o.Format != "json":
		err = o.write(o.stdout, all)
	default:
		var summary bytes.Buffer
		if err = o.write(&summary, all); o.listed == 0 {
			fmt.Fprint(o.stdout, `{"records": [`)
		}
		fmt.Fprintf(o.stdout, "],%s", bytes.TrimPrefix(summary.Bytes(), []byte("{")))
	}
	return cmp.Or(err, o.stdout.Flush())
}
