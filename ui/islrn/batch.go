package islrn

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"

	"github.com/lexfed/lexfed/internal/islrn"
)

// batchPage shows the rows of a table before and after submission. The server keeps no state in between.
type batchPage struct {
	Rows           []batchRow
	Ignored        []string
	Sent           bool
	Valid, Invalid int
}

type batchRow struct {
	islrn.Row
	Value  string // for the form
	Chosen bool
}

func (d *registryPage) batchForm() error { return d.render("batch", d.T("islrn.batch"), d.Data) }

func (d *registryPage) batch() (string, error) {
	var b *islrn.Batch
	var err error
	if d.Form.Has("send") {
		b, err = d.sendChosen()
	} else {
		b, err = d.checkUpload()
	}
	if err != nil {
		return "", err
	}
	v := batchPage{Ignored: b.Ignored, Sent: d.Form.Has("send")}
	for _, row := range b.Rows {
		if row.Errors != nil {
			v.Invalid++
			for i, f := range row.Errors { // they return through the form without their arguments
				row.Errors[i].Message = cmp.Or(d.Translate(f.Reason), f.Message)
			}
			row.Draft = islrn.Draft{Metadata: islrn.Metadata{Title: fmt.Sprintf("%.200s", row.Draft.Title)}}
		} else if !row.Repeated {
			v.Valid++
		}
		value, _ := json.Marshal(islrn.Row{Sheet: row.Sheet, Line: row.Line, Draft: row.Draft, Errors: row.Errors})
		v.Rows = append(v.Rows, batchRow{row, string(value), !slices.ContainsFunc(row.Duplicates, islrn.Duplicate.Redundant)})
	}
	d.Data = v
	return "", nil
}

func (d *registryPage) checkUpload() (*islrn.Batch, error) {
	file, _, err := d.Request.FormFile("file")
	if err != nil {
		return nil, d.badRequest("islrn.noFile")
	}
	defer file.Close()
	content, err := io.ReadAll(file)
	if err != nil {
		return nil, err
	}
	b, err := islrn.ReadBatch(content)
	if err != nil {
		return nil, err
	}
	return b, d.Check(d.ctx, b.Rows)
}

// sendChosen also receives the invalid rows, so that the final page still lists them.
func (d *registryPage) sendChosen() (*islrn.Batch, error) {
	b := new(islrn.Batch)
	for _, value := range d.Form["row"] {
		var row islrn.Row
		if json.Unmarshal([]byte(value), &row) != nil {
			return nil, d.badRequest("islrn.unreadable")
		}
		b.Rows = append(b.Rows, islrn.Row{Sheet: row.Sheet, Line: row.Line, Draft: row.Draft, Errors: row.Errors})
	}
	return b, d.SubmitAll(d.ctx, b.Rows)
}
