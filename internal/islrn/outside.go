package islrn

import "context"

const (
	mostOutside   = 100_000
	outsideNotice = "Issued elsewhere. This registry only lists the number, and has checked nothing but its form."
)

// An Import is what has become of a list of outside numbers.
type Import struct {
	Added   int      `json:"added"`
	Known   int      `json:"known" doc:"The registry had these, and has left them as they were."`
	Faulty  []Row    `json:"faulty,omitempty"`
	Ignored []string `json:"ignored,omitempty" doc:"The columns and sheets that were not understood."`
}

// Import lists numbers that others have issued, from a table with the columns islrn and title and
// any of the [Columns]. They then resolve, count as duplicates, and are never issued here.
func (r *Registry) Import(ctx context.Context, file []byte) (*Import, error) {
	if err := r.Admit(ctx, Administrator); err != nil {
		return nil, err
	}
	table, err := readTable(file, mostOutside)
	if err != nil {
		return nil, err
	}
	return write(ctx, r, Administrator, func(t *tx) (*Import, error) {
		result := &Import{Ignored: table.Ignored}
		for _, from := range table.Rows {
			row, number := rowOf(from), from.Cells["number"]
			if row.Faults == nil {
				row.Faults.number("islrn", &number)
				row.Faults.need("islrn", number)
				row.Draft.tidyTexts(&row.Faults)
			}
			switch {
			case row.Faults != nil:
				result.Faulty = append(result.Faulty, row)
			case t.assignment(number) != nil:
				result.Known++
			default:
				result.Added++
				t.publish("listed", Assignment{Number: number, Notice: outsideNotice, Metadata: row.Draft.Metadata, Assigned: t.now})
				t.note(number, List, "")
			}
		}
		return result, nil
	})
}
