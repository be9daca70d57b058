package ui

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"

	"github.com/lexfed/lexfed/internal/islrn"
)

// batchPage shows the rows of a table before they are sent, and after. The server keeps nothing between the two.
type batchPage struct {
	Rows         []batchRow
	Ignored      []string
	Sent         bool
	Good, Faulty int
}

type batchRow struct {
	islrn.Row
	Value  string // for the form
	Chosen bool
}

func (d *desk) batchForm() error { return d.present("batch", d.T("islrn.batch"), d.Data) }

func (d *desk) batch() (string, error) {
	var b *islrn.Batch
	var err error
	if d.Form.Has("send") {
		b, err = d.sendChosen()
	} else if b, err = d.uploaded(); err == nil {
		err = d.Check(d.ctx, b.Rows)
	}
	if err != nil {
		return "", err
	}
	v := batchPage{Ignored: b.Ignored, Sent: d.Form.Has("send")}
	for _, row := range b.Rows {
		if row.Faults != nil {
			v.Faulty++
			for i, f := range row.Faults { // they return through the form without their arguments
				row.Faults[i].Message = cmp.Or(d.translate(f.Reason), f.Message)
			}
			row.Draft = islrn.Draft{Metadata: islrn.Metadata{Title: fmt.Sprintf("%.200s", row.Draft.Title)}}
		} else if !row.Repeated {
			v.Good++
		}
		value, _ := json.Marshal(islrn.Row{Sheet: row.Sheet, Line: row.Line, Draft: row.Draft, Faults: row.Faults})
		v.Rows = append(v.Rows, batchRow{row, string(value), !slices.ContainsFunc(row.Duplicates, islrn.Likeness.Redundant)})
	}
	d.Data = v
	return "", nil
}

func (d *desk) uploaded() (*islrn.Batch, error) {
	file, _, err := d.r.FormFile("file")
	if err != nil {
		return nil, d.badRequest("islrn.noFile")
	}
	defer file.Close()
	content, err := io.ReadAll(file)
	if err != nil {
		return nil, err
	}
	return islrn.ReadBatch(content)
}

// sendChosen also gets the faulty rows back, so that the last page still lists them.
func (d *desk) sendChosen() (*islrn.Batch, error) {
	b := new(islrn.Batch)
	for _, value := range d.Form["row"] {
		var row islrn.Row
		if json.Unmarshal([]byte(value), &row) != nil {
			return nil, d.badRequest("islrn.unreadable")
		}
		b.Rows = append(b.Rows, islrn.Row{Sheet: row.Sheet, Line: row.Line, Draft: row.Draft, Faults: row.Faults})
	}
	return b, d.SubmitAll(d.ctx, b.Rows)
}
