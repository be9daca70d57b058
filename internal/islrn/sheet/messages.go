package sheet

import "github.com/lexfed/lexfed/internal/text/message"

// The errors in a file, and in a row.
var (
	ErrTooManyRows     = message.Define("table.too-many-rows", "There are more than {{.limit}} resources. Please send them in parts.")
	errUnreadable      = message.Define("table.unreadable", "This file is damaged, too large, or in an unsupported format. Please save it as XLSX or CSV.")
	errNoHeader        = message.Define("table.no-header", "The table has no header row. Please add one above the resources, with at least the column “{{.column}}”.")
	errNoRows          = message.Define("table.no-rows", "There are no rows below the header.")
	errDuplicateColumn = message.Define("table.duplicate-column", "The columns “{{.first}}” and “{{.second}}” mean the same. Please remove or rename one.")

	errTooManyCells  = message.Define("table.too-many-cells", "This row has {{.cells}} cells, but the header has {{.columns}}. Please put quotes around a cell that contains the separator.")
	errNotUTF8       = message.Define("table.invalid-encoding", "This row is not in UTF-8. Please save the file as “CSV UTF-8”, or as XLSX.")
	errUnclosedQuote = message.Define("table.unclosed-quote", "A cell starts with a quote that is not closed at its end. Please close it, and double any quote inside the cell.")
)
