package islrn

import (
	"bufio"
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

// A backup is JSON Lines: this header, each row of each table, and a checksum. It is independent of
// the database engine, and equal registries have equal backups.
const backupHeader = `{"backup":"Lexfed ISLRN registry","layout":1}`

type table struct {
	name    string
	columns int
}

// tables are ordered so that references point to earlier tables.
var tables = []table{{"state", 3}, {"changes", 3}, {"numbers", 7}, {"people", 4}, {"requests", 7}, {"history", 3}, {"messages", 4}, {"outbox", 4}}

type backupLine struct {
	Table  string `json:"table,omitempty"`
	Row    []any  `json:"row,omitempty"`
	SHA256 string `json:"sha256,omitempty"`
}

// Backup writes a consistent snapshot of the ISLRN registry, including its key and email addresses.
func (r *Registry) Backup(ctx context.Context, w io.Writer) error {
	out := bufio.NewWriter(w)
	sum := sha256.New()
	if _, err := read(ctx, r, Administrator, func(t *tx) (any, error) {
		both := io.MultiWriter(out, sum)
		fmt.Fprintln(both, backupHeader)
		for _, table := range tables {
			row, columns := make([]any, table.columns), make([]any, table.columns)
			for i := range row {
				columns[i] = &row[i]
			}
			t.each("SELECT * FROM catalog_islrn_"+table.name+" ORDER BY id", nil, columns, func() {
				fmt.Fprintln(both, asJSON(backupLine{Table: table.name, Row: row}))
			})
		}
		return nil, nil
	}); err != nil {
		return err
	}
	fmt.Fprintln(out, asJSON(backupLine{SHA256: hex.EncodeToString(sum.Sum(nil))}))
	return out.Flush()
}

// IsBackup reports whether a file starts like a backup, or is empty.
func IsBackup(file io.Reader) bool {
	head, err := io.ReadAll(io.LimitReader(file, int64(len(backupHeader))))
	return err == nil && strings.HasPrefix(backupHeader, string(head))
}

// Restore loads a complete backup into a registry that is [Off]. On error, nothing is restored.
func (r *Registry) Restore(ctx context.Context, backup io.Reader) error {
	return r.transact(ctx, func(t *tx) error {
		if t.Mode != Off {
			return errors.New("this database already has an ISLRN registry, whose numbers must not be overwritten; restore into another database")
		}
		lines := bufio.NewScanner(backup)
		sum := sha256.New()
		lines.Buffer(nil, 16<<20)
		if !lines.Scan() || strings.TrimPrefix(lines.Text(), "\uFEFF") != backupHeader {
			return errors.Join(errors.New(`the file is not a backup made by "catalog islrn backup", or is from a newer version of Lexfed`), lines.Err())
		}
		fmt.Fprintln(sum, backupHeader)
		for n := 2; lines.Scan(); n++ {
			var line backupLine
			decoder := json.NewDecoder(bytes.NewReader(lines.Bytes()))
			decoder.UseNumber()
			switch err := decoder.Decode(&line); {
			case err == nil && line.SHA256 == hex.EncodeToString(sum.Sum(nil)):
				return nil
			case err == nil && line.SHA256 != "":
				return errors.New("the backup's checksum does not match its content; nothing was restored")
			case err != nil || !slices.Contains(tables, table{line.Table, len(line.Row)}):
				return fmt.Errorf("line %d of the backup is damaged; nothing was restored", n)
			}
			fmt.Fprintln(sum, lines.Text())
			t.insert(line)
		}
		return errors.Join(errors.New("the backup is truncated; nothing was restored"), lines.Err())
	})
}

func (t *tx) insert(line backupLine) {
	marks := make([]string, len(line.Row))
	for i, value := range line.Row {
		marks[i] = fmt.Sprint("$", i+1)
		if number, ok := value.(json.Number); ok {
			line.Row[i], _ = number.Int64() // a number that is not an integer fails the checksum
		}
	}
	t.exec("INSERT INTO catalog_islrn_"+line.Table+" VALUES ("+strings.Join(marks, ", ")+")", line.Row...)
}
