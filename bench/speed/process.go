package main

import (
	"bytes"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"time"
)

// A server is a process that the benchmark has started.
type server struct {
	*exec.Cmd
	url     string
	output  bytes.Buffer
	startup float64 // milliseconds until it was ready
	ended   chan struct{}
}

func freePort() (string, error) {
	l, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return "", err
	}
	defer l.Close()
	return strconv.Itoa(l.Addr().(*net.TCPAddr).Port), nil
}

// start runs a program with a port as its last argument, and waits for a path to answer 200.
func (b *bench) start(readiness string, args ...string) (*server, error) {
	port, err := freePort()
	if err != nil {
		return nil, err
	}
	return b.startAt(port, readiness, append(args, port)...)
}

func (b *bench) startAt(port, readiness string, args ...string) (*server, error) {
	s := &server{Cmd: exec.CommandContext(b.ctx, args[0], args[1:]...), url: "http://127.0.0.1:" + port, ended: make(chan struct{})}
	s.Stdout, s.Stderr, s.WaitDelay = &s.output, &s.output, time.Second
	began := time.Now()
	if err := s.Start(); err != nil {
		return nil, err
	}
	go func() {
		_ = s.Wait() // it ends by being killed
		close(s.ended)
	}()
	for {
		if _, err := fetch(s.url + readiness); err == nil {
			s.startup = since(began)
			return s, nil
		}
		select {
		case <-s.ended:
			return nil, fmt.Errorf("%s has ended: %s", args[0], s.output.Bytes())
		case <-time.After(max(time.Since(began)/100, time.Millisecond)):
		}
	}
}

func (s *server) stop() {
	_ = s.Process.Kill()
	<-s.ended
}

func since(t time.Time) float64 { return time.Since(t).Seconds() * 1000 }

var client = &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: 64, DisableCompression: true}}

func download(url string, into io.Writer) error {
	resp, err := client.Get(url)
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

func fetch(url string) ([]byte, error) {
	var body bytes.Buffer
	err := download(url, &body)
	return body.Bytes(), err
}

// numberAfter returns the number that follows a pattern, or 0.
func numberAfter(pattern string, text []byte) float64 {
	match := regexp.MustCompile(pattern + `\s*([\d.e+]+)`).FindSubmatch(text)
	if match == nil {
		return 0
	}
	n, _ := strconv.ParseFloat(string(match[1]), 64)
	return n
}

// peak returns the most memory that the process has had resident, in megabytes.
func (s *server) peak() float64 {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", s.Process.Pid))
	return numberAfter("VmHWM:", status) * 1024 / 1e6
}

// cpu returns the milliseconds for which the threads of the process have run.
func (s *server) cpu() (total float64) {
	threads, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/schedstat", s.Process.Pid))
	for _, thread := range threads {
		nanoseconds, _ := os.ReadFile(thread)
		total += numberAfter("^", nanoseconds) / 1e6
	}
	return total
}

func (s *server) metric(name string) float64 {
	metrics, _ := fetch(s.url + "/metrics")
	return numberAfter("\n"+name, metrics)
}
