// Package process starts and monitors the servers that benchmarks measure. It needs Linux.
package process

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"time"
)

// A Server is a process that the benchmark has started.
type Server struct {
	*exec.Cmd
	URL     string
	Output  bytes.Buffer
	Startup float64 // milliseconds until it was ready
	ended   chan struct{}
}

// FreePort returns a port on loopback.
func FreePort() (string, error) {
	l, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return "", err
	}
	defer l.Close()
	return strconv.Itoa(l.Addr().(*net.TCPAddr).Port), nil
}

// Start runs a program with a free port as its last argument, and waits until a path responds with 200.
func Start(ctx context.Context, readiness string, args ...string) (*Server, error) {
	port, err := FreePort()
	if err != nil {
		return nil, err
	}
	return StartAt(ctx, port, readiness, append(args, port)...)
}

// StartAt is like [Start], for a program whose port is set in another way.
func StartAt(ctx context.Context, port, readiness string, args ...string) (*Server, error) {
	s := &Server{Cmd: exec.CommandContext(ctx, args[0], args[1:]...), URL: "http://127.0.0.1:" + port, ended: make(chan struct{})}
	s.Stdout = &s.Output
	s.Stderr = &s.Output
	s.WaitDelay = time.Second
	began := time.Now()
	if err := s.Start(); err != nil {
		return nil, err
	}
	go func() {
		_ = s.Wait() // it ends by being killed
		close(s.ended)
	}()
	for {
		if _, err := Fetch(s.URL + readiness); err == nil {
			s.Startup = millisecondsSince(began)
			return s, nil
		}
		select {
		case <-s.ended:
			return nil, fmt.Errorf("%s has exited: %s", args[0], s.Output.Bytes())
		case <-time.After(max(time.Since(began)/100, time.Millisecond)):
		}
	}
}

// StartAggregator starts the built aggregator with some endpoints and further flags.
func StartAggregator(ctx context.Context, stateDir string, endpoints []*httptest.Server, flags ...string) (*Server, error) {
	args := append([]string{"bin/aggregator", "serve", "--state-dir", stateDir}, flags...)
	for _, e := range endpoints {
		args = append(args, "--endpoint", e.URL)
	}
	return Start(ctx, "/readyz", append(args, "--listen")...)
}

// Stop kills the server.
func (s *Server) Stop() {
	_ = s.Process.Kill()
	<-s.ended
}

func millisecondsSince(t time.Time) float64 { return time.Since(t).Seconds() * 1000 }

// Client keeps its connections alive.
var Client = &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: 64, DisableCompression: true}}

// Download fails unless the status is 200.
func Download(url string, into io.Writer) error {
	resp, err := Client.Get(url)
	if err != nil {
		return err
	}
	defer resp.Body.Close()
	if resp.StatusCode != http.StatusOK {
		return fmt.Errorf("%s: %s", url, resp.Status)
	}
	_, err = io.Copy(into, resp.Body)
	return err
}

// Fetch is [Download] into memory.
func Fetch(url string) ([]byte, error) {
	var body bytes.Buffer
	err := Download(url, &body)
	return body.Bytes(), err
}

// FetchJSON is [Fetch] for a JSON response.
func FetchJSON(url string, into any) error {
	body, err := Fetch(url)
	if err != nil {
		return err
	}
	return json.Unmarshal(body, into)
}

// NumberAfter returns the number that follows a pattern, or 0.
func NumberAfter(pattern string, text []byte) float64 {
	match := regexp.MustCompile(pattern + `\s*([\d.e+]+)`).FindSubmatch(text)
	if match == nil {
		return 0
	}
	n, _ := strconv.ParseFloat(string(match[1]), 64)
	return n
}

// Peak returns the peak resident memory of the process, in megabytes.
func (s *Server) Peak() float64 {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", s.Process.Pid))
	return NumberAfter("VmHWM:", status) * 1024 / 1e6
}

// CPU returns the CPU time of all threads of the process, in milliseconds.
func (s *Server) CPU() (total float64) {
	threads, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/schedstat", s.Process.Pid))
	for _, thread := range threads {
		nanoseconds, _ := os.ReadFile(thread)
		total += NumberAfter("^", nanoseconds) / 1e6
	}
	return total
}

// Metric returns the first value at /metrics whose name matches a pattern.
func (s *Server) Metric(name string) float64 {
	metrics, _ := Fetch(s.URL + "/metrics")
	return NumberAfter("\n"+name, metrics)
}

// Median returns the middle value.
func Median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

// Time returns the median duration of some rounds of work, in milliseconds. It pauses after each.
func Time(rounds int, pause time.Duration, work func(round int) error) (float64, error) {
	times := make([]float64, rounds)
	for round := range times {
		began := time.Now()
		if err := work(round); err != nil {
			return 0, err
		}
		times[round] = millisecondsSince(began)
		time.Sleep(pause)
	}
	return Median(times), nil
}

// InTempDir runs a benchmark in a temporary directory and removes it. It exits the program if the benchmark fails.
func InTempDir(run func(dir string) error) {
	dir, err := os.MkdirTemp("", "lexfed-bench-")
	if err != nil {
		log.Fatal(err)
	}
	if err := errors.Join(run(dir), os.RemoveAll(dir)); err != nil {
		log.Fatal(err)
	}
}
