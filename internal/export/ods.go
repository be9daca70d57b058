package export

import (
	"archive/zip"
	"encoding/xml"
	"hash/crc32"
	"io"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

const (
	odsType      = "application/vnd.oasis.opendocument.spreadsheet"
	odfNamespace = "urn:oasis:names:tc:opendocument:xmlns:"
	odfVersion   = "1.2"
)

func writeODS(w io.Writer, e *Export) error {
	archive := zip.NewWriter(w)
	// ODF wants the type at a fixed offset: first, not compressed, with no extra field or descriptor.
	const size = uint64(len(odsType))
	file, err := archive.CreateRaw(&zip.FileHeader{Name: "mimetype", ReaderVersion: 10, CRC32: crc32.ChecksumIEEE([]byte(odsType)), CompressedSize64: size, UncompressedSize64: size})
	if err != nil {
		return err
	}
	if _, err := io.WriteString(file, odsType); err != nil {
		return err
	}
	for _, part := range []struct {
		name    string
		content *xmltree.Writer
	}{{"META-INF/manifest.xml", odsManifest()}, {"content.xml", odsContent(e.workbook())}} {
		file, err = archive.Create(part.name)
		if err != nil {
			return err
		}
		if err := writeXML(file, part.content); err != nil {
			return err
		}
	}
	return archive.Close()
}

func writeXML(w io.Writer, document *xmltree.Writer) error {
	if _, err := io.WriteString(w, xml.Header); err != nil {
		return err
	}
	_, err := w.Write(append(document.Bytes, '\n'))
	return err
}

func odsManifest() *xmltree.Writer {
	w := new(xmltree.Writer)
	w.Start("manifest:manifest", "xmlns:manifest", odfNamespace+"manifest:1.0", "manifest:version", odfVersion)
	w.Leaf("manifest:file-entry", "", "manifest:full-path", "/", "manifest:media-type", odsType)
	w.Leaf("manifest:file-entry", "", "manifest:full-path", "content.xml", "manifest:media-type", "text/xml")
	w.End()
	return w
}

func odsContent(sheets []sheet) *xmltree.Writer {
	w := new(xmltree.Writer)
	w.Start("office:document-content", "xmlns:office", odfNamespace+"office:1.0", "xmlns:table", odfNamespace+"table:1.0",
		"xmlns:text", odfNamespace+"text:1.0", "office:version", odfVersion)
	w.Start("office:body")
	w.Start("office:spreadsheet")
	for _, s := range sheets {
		w.Start("table:table", "table:name", s.name)
		w.Leaf("table:table-column", "", "table:number-columns-repeated", strconv.Itoa(len(s.rows[0])))
		for _, row := range s.rows {
			w.Start("table:table-row")
			for _, cell := range row {
				odsCell(w, cell)
			}
			w.End()
		}
		w.End()
	}
	w.End()
	w.End()
	w.End()
	return w
}

func odsCell(w *xmltree.Writer, cell string) {
	if cell == "" {
		w.Leaf("table:table-cell", "")
		return
	}
	exact := "" // a paragraph has no way to hold a carriage return
	if strings.Contains(cell, "\r") {
		exact = cell
	}
	w.Start("table:table-cell", "office:value-type", "string", "office:string-value", exact)
	for line := range strings.SplitSeq(cell, "\n") {
		w.Start("text:p")
		odsLine(w, line)
		w.End()
	}
	w.End()
}

// odsLine spells out the white space that a paragraph would collapse.
func odsLine(w *xmltree.Writer, line string) {
	written := 0
	for i := range len(line) {
		var element string
		switch {
		case line[i] == '\t':
			element = "text:tab"
		case line[i] == ' ' && (i == written || i == len(line)-1 || line[i-1] == ' '):
			element = "text:s"
		default:
			continue
		}
		w.Text(line[written:i])
		w.Leaf(element, "")
		written = i + 1
	}
	w.Text(line[written:])
}
