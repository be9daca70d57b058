package main

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/xml"
	"html"
	"io/fs"
	"log"
	"os"
	"regexp"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/format"
	"github.com/lexfed/lexfed/internal/catalog/harmonise"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// column returns the cells of a table's column, of the rows that start with prefix.
func column(path string, n int, prefix string) (cells []string) {
	for line := range strings.Lines(string(must(os.ReadFile(path)))) {
		if row := strings.Split(line, "\t"); len(row) > n && strings.HasPrefix(line, prefix) {
			cells = append(cells, strings.TrimSpace(row[n]))
		}
	}
	return cells
}

func files(root fs.FS) (contents [][]byte) {
	if err := fs.WalkDir(root, ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			contents = append(contents, must(fs.ReadFile(root, path)))
		}
		return err
	}); err != nil {
		log.Fatal(err)
	}
	return contents
}

func metaSharePages() [][]byte {
	pages := must(zip.OpenReader("metashare/oai-pages.zip"))
	defer pages.Close()
	return files(pages)
}

var languageElement = regexp.MustCompile(`(?i)<(?:\w+:)?(?:language|languageName|languageId|iso-639-3-code)(?: [^>]*)?>([^<]+)<`)

func languageLabels() (labels []string) {
	documents := metaSharePages()
	for _, dir := range []string{"cmdi/records", "olac", "datacite"} {
		documents = append(documents, files(os.DirFS(dir))...)
	}
	for _, m := range languageElement.FindAllSubmatch(bytes.Join(documents, nil), -1) {
		labels = append(labels, string(m[1]))
	}
	labels = append(labels, column("labels/metashare-name-id.tsv", 0, "")...)
	labels = append(labels, column("labels/metashare-name-id.tsv", 1, "")...)
	labels = append(labels, column("labels/vlo-variant-to-name.tsv", 0, "")...)
	labels = append(labels, column("lremap/facet-values.tsv", 1, "ResourceLang")...)
	for i, label := range labels {
		labels[i] = html.UnescapeString(label)
	}
	return labels
}

// records returns those of META-SHARE and the LRE Map, harmonised.
func records() (all []*record.Record) {
	read := func(source, id string, document []byte) {
		for r, err := range new(format.Reader).Read(context.Background(), document) {
			must(r, err).Source = source
			if id != "" {
				r.ID = id
			}
			harmonise.Record(r)
			all = append(all, r)
		}
	}
	for _, data := range metaSharePages() {
		var page struct {
			Records []struct {
				ID       string `xml:"header>identifier"`
				Metadata struct {
					XML []byte `xml:",innerxml"`
				} `xml:"metadata"`
			} `xml:"ListRecords>record"`
		}
		if err := xml.Unmarshal(data, &page); err != nil {
			log.Fatal(err)
		}
		for _, r := range page.Records {
			if len(r.Metadata.XML) > 0 {
				read("META-SHARE", r.ID, r.Metadata.XML)
			}
		}
	}
	read("LRE Map", "", must(os.ReadFile("lremap/lremap_ri.n3")))
	return all
}
