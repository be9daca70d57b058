package main

import (
	"archive/zip"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"net/http"
	"regexp"
	"strconv"
	"strings"
)

var (
	payload = regexp.MustCompile(`(?s)<metadata>.*?</metadata>`)
	// Changing these elements makes a record a different resource, with words that few others have.
	varied = regexp.MustCompile(`</(?:\w+:)?(?:resourceName|resourceShortName|description|url|identifier)>`)
)

// readPayloads returns the live records of the META-SHARE dump, each split at the places that vary.
func readPayloads(path string) (payloads [][]string, err error) {
	pages, err := zip.OpenReader(path)
	if err != nil {
		return nil, err
	}
	defer pages.Close()
	for _, file := range pages.File {
		page, err := fs.ReadFile(pages, file.Name)
		if err != nil {
			return nil, err
		}
		for _, text := range payload.FindAllString(string(page), -1) {
			payloads = append(payloads, strings.Split(varied.ReplaceAllString(text, "\x00$0"), "\x00"))
		}
	}
	return payloads, nil
}

type repository struct {
	payloads [][]string
	size     int
}

const pageSize = 500

func (repo repository) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	var page strings.Builder
	verb := r.FormValue("verb")
	fmt.Fprintf(&page, `<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><responseDate>2026-01-01T00:00:00Z</responseDate><%s>`, verb)
	switch verb {
	case "Identify":
		page.WriteString(`<repositoryName>Varied</repositoryName><granularity>YYYY-MM-DD</granularity>`)
	case "ListMetadataFormats":
		page.WriteString(`<metadataFormat><metadataPrefix>metashare</metadataPrefix><metadataNamespace>http://www.ilsp.gr/META-XMLSchema</metadataNamespace></metadataFormat>`)
	case "ListRecords":
		from, _ := strconv.Atoi(r.FormValue("resumptionToken"))
		for n := from; n < min(from+pageSize, repo.size); n++ {
			fmt.Fprintf(&page, `<record><header><identifier>r%d</identifier><datestamp>2026-01-01</datestamp></header>%s</record>`, n, repo.record(n))
		}
		if from+pageSize < repo.size {
			fmt.Fprintf(&page, `<resumptionToken>%d</resumptionToken>`, from+pageSize)
		}
	}
	fmt.Fprintf(w, `%s</%s></OAI-PMH>`, &page, verb)
}

func (repo repository) record(n int) string {
	word := make([]byte, 4)
	random := rand.New(rand.NewPCG(1, uint64(n)))
	for i := range word {
		word[i] = 'a' + byte(random.IntN(26))
	}
	return strings.Join(repo.payloads[n%len(repo.payloads)], fmt.Sprintf("/%d/%s", n, word))
}
