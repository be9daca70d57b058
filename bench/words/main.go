// Command words measures how often a word is found as people meet it: inflected, misspelt or pasted, and what that
// costs. It needs Linux and the packages of .ci/install, and is run from the root of the repository after "make build".
//
//	go run ./bench/words [-before DIR] [-forms LIST.tsv=DICTIONARY]... [forms] [misspellings] [typed] [cost]
package main

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/bench/process"
)

const (
	wordNet = "/usr/share/wordnet"
	german  = "/usr/share/dictd/freedict-deu-fra.index"
	french  = "/usr/share/dictd/freedict-fra-deu.index"
)

type bench struct {
	ctx    context.Context
	dir    string
	before string   // the directory of earlier programs, or ""
	forms  []string // as LIST.tsv=DICTIONARY
}

func main() {
	b := new(bench)
	flag.StringVar(&b.before, "before", "", "`directory` with the programs of an earlier version, to compare the cost with")
	flag.Func("forms", "score a `LIST.tsv=DICTIONARY` of forms and lemmas, in place of those in $LEXFED_TESTDATA", func(pair string) error {
		b.forms = append(b.forms, pair)
		return nil
	})
	flag.Parse()
	process.InTempDir(b.run)
}

func (b *bench) run(dir string) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	b.ctx, b.dir = ctx, dir
	for _, part := range []struct {
		name string
		run  func() error
	}{{"forms", b.scoreForms}, {"misspellings", b.scoreMisspellings}, {"typed", b.scoreTyped}, {"cost", b.measureCost}} {
		if flag.NArg() > 0 && !slices.Contains(flag.Args(), part.name) {
			continue
		}
		if err := part.run(); err != nil {
			return fmt.Errorf("%s: %w", part.name, err)
		}
		fmt.Println()
	}
	return nil
}

func (b *bench) startAdapter(programs string, dictionaries ...string) (*process.Server, error) {
	command := []string{filepath.Join(programs, "endpoint-adapter"), "serve", "--cache-dir", filepath.Join(b.dir, filepath.Base(programs))}
	return process.Start(b.ctx, "/readyz", append(slices.Concat(command, dictionaries), "--listen")...)
}

// A setup is a way to federate a dictionary.
type setup struct {
	name                 string
	hunspell, otherMaker bool
}

var (
	withHunspell    = setup{"adapter, Hunspell", true, false}
	withoutHunspell = setup{"adapter, no Hunspell", false, false}
	otherMaker      = setup{"other endpoint, Hunspell", true, true}
	setups          = []setup{withHunspell, withoutHunspell, otherMaker}
)

// An aggregator is a running one, with the proxy in front of its endpoint if it has one.
type aggregator struct {
	*process.Server
	proxy *httptest.Server
}

func (b *bench) startAggregator(programs string, s setup, adapter string, flags ...string) (a aggregator, err error) {
	if s.otherMaker {
		a.proxy = withoutModifiers(adapter)
		adapter = a.proxy.URL
	}
	args := append([]string{filepath.Join(programs, "aggregator"), "serve", "--endpoint", adapter, "--rate-limit", "0", "--log-level", "error"}, flags...)
	empty, err := os.MkdirTemp(b.dir, "")
	if err != nil {
		return a, err
	}
	if !s.hunspell {
		args = append(args, "--hunspell", empty)
	}
	a.Server, err = process.Start(b.ctx, "/readyz", append(args, "--state-dir", filepath.Join(empty, "state"), "--listen")...)
	return a, err
}

func (a aggregator) stop() {
	a.Stop()
	if a.proxy != nil {
		a.proxy.Close()
	}
}

// withoutModifiers stands for another maker's endpoint: an adapter that announces neither stem nor fuzzy.
func withoutModifiers(adapter string) *httptest.Server {
	target, _ := url.Parse(adapter) // the benchmark has made it
	proxy := httputil.NewSingleHostReverseProxy(target)
	proxy.Transport = process.Client.Transport
	proxy.ModifyResponse = func(resp *http.Response) error {
		body, err := io.ReadAll(resp.Body)
		resp.Body.Close()
		body = bytes.ReplaceAll(body, []byte(`"relationModifier"`), []byte(`"other"`))
		resp.Body = io.NopCloser(bytes.NewReader(body))
		resp.Header.Set("Content-Length", strconv.Itoa(len(body)))
		return err
	}
	return httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		r.Header.Del("Accept-Encoding")
		proxy.ServeHTTP(w, r)
	}))
}

// readRows returns the rows of a table, without its header.
func readRows(path string) (rows [][]string, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	for line := range strings.Lines(string(data)) {
		rows = append(rows, strings.Split(strings.TrimRight(line, "\r\n"), "\t"))
	}
	return rows[1:], nil
}
