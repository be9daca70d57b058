package check

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"unicode"
)

// A Status is the outcome of one check. Only a failure fails the endpoint.
type Status string

// The statuses.
const (
	Pass Status = "pass"
	Warn Status = "warn"
	Fail Status = "fail"
	Skip Status = "skip"
)

// A Report holds the findings for one endpoint.
type Report struct {
	Endpoint string    `json:"endpoint"`
	Passed   bool      `json:"passed"`
	Findings []Finding `json:"findings"`

	resource string // the PID of the resource being checked
}

// A Finding is the outcome of one check.
type Finding struct {
	Status   Status `json:"status"`
	Check    string `json:"check"`
	Resource string `json:"resource,omitempty"`
	Found    string `json:"found,omitempty"`
	Remedy   string `json:"remedy,omitempty"`
}

func (r *Report) add(f Finding) {
	if f.Resource == "" {
		f.Resource = r.resource
	}
	r.Findings = append(r.Findings, f)
	r.Passed = r.Passed && f.Status != Fail
}

func (r *Report) expect(ok bool, otherwise Status, check string, found any, remedy string) {
	if ok {
		r.add(Finding{Status: Pass, Check: check})
	} else {
		r.add(Finding{Status: otherwise, Check: check, Found: fmt.Sprint(found), Remedy: remedy})
	}
}

// WriteText writes the report as plain text.
func (r *Report) WriteText(w io.Writer) error {
	var out strings.Builder
	line := func(indent, text string) {
		if text != "" {
			out.WriteString(indent + strings.Join(strings.FieldsFunc(text, unicode.IsControl), " ") + "\n")
		}
	}
	counts := map[Status]int{}
	heading := ""
	for _, f := range r.Findings {
		if about := cmp.Or(f.Resource, r.Endpoint); about != heading {
			heading = about
			line("\n", heading)
		}
		counts[f.Status]++
		line("  "+strings.ToUpper(string(f.Status))+"  ", f.Check)
		line("        Found: ", f.Found)
		line("        ", f.Remedy)
	}
	_, err := fmt.Fprintf(w, "%s\n%d passed, %d failed, %d warned, %d skipped\n", out.String()[1:], counts[Pass], counts[Fail], counts[Warn], counts[Skip])
	return err
}
