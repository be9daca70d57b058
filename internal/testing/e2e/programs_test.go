package e2e

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/lexfed/lexfed/internal/testing/testenv"
)

// bin holds the programs, and is their home and cache.
var bin string

func TestMain(m *testing.M) {
	var err error
	bin, err = os.MkdirTemp("", "lexfed-e2e-")
	if err != nil {
		log.Fatal(err)
	}
	if out, err := exec.Command("go", "build", "-buildvcs=false", "-o", bin, "../../../cmd/...").CombinedOutput(); err != nil {
		log.Fatalf("%v\n%s", err, out)
	}
	m.Run()
	os.RemoveAll(bin)
}

// command takes any NAME=VALUE before the program for its environment, as a shell does.
func command(ctx context.Context, args ...string) *exec.Cmd {
	env := []string{"HOME=" + bin}
	for strings.Contains(args[0], "=") {
		env = append(env, args[0])
		args = args[1:]
	}
	program := args[0]
	if !filepath.IsAbs(program) {
		program = filepath.Join(bin, program)
	}
	cmd := exec.CommandContext(ctx, program, args[1:]...)
	cmd.Env = env
	return cmd
}

type outcome struct {
	stdout, stderr string
	status         int
}

func run(t *testing.T, args ...string) outcome {
	t.Helper()
	return pipe(t, "", args...)
}

func pipe(t *testing.T, stdin string, args ...string) outcome {
	t.Helper()
	var stdout, stderr bytes.Buffer
	cmd := command(t.Context(), args...)
	cmd.Stdin = strings.NewReader(stdin)
	cmd.Stdout = &stdout
	cmd.Stderr = &stderr
	if err := cmd.Run(); cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return outcome{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

// A process is a server that must end cleanly on SIGTERM.
type process struct {
	*os.Process
	url        string
	log        string // a file
	stop, kill func()
}

// launch starts a server, which may not be ready yet.
func launch(t *testing.T, args ...string) *process {
	t.Helper()
	if !slices.Contains(args, "--listen") {
		args = append(slices.Clip(args), "--listen", fmt.Sprint("127.0.0.1:", testenv.FreePort(t)))
	}
	return launchAt(t, args[slices.Index(args, "--listen")+1], args...)
}

func launchAt(t *testing.T, address string, args ...string) *process {
	t.Helper()
	p := &process{url: "http://" + address + "/", log: filepath.Join(t.TempDir(), "log")}
	output, err := os.Create(p.log)
	if err != nil {
		t.Fatal(err)
	}
	defer output.Close()
	cmd := command(context.Background(), args...)
	cmd.Stdout, cmd.Stderr = output, output
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	p.Process = cmd.Process
	p.kill = func() { _, _ = cmd.Process.Kill(), cmd.Wait() }
	p.stop = func() {
		if cmd.ProcessState == nil {
			if err := errors.Join(cmd.Process.Signal(syscall.SIGTERM), cmd.Wait()); err != nil {
				t.Errorf("%s: %v\n%s", args, err, p.logged())
			}
		}
	}
	t.Cleanup(p.stop)
	return p
}

func (p *process) logged() string {
	text, _ := os.ReadFile(p.log)
	return string(text)
}

func (p *process) ready(t *testing.T) *process {
	t.Helper()
	for giveUp := time.Now().Add(4 * time.Minute); time.Now().Before(giveUp); time.Sleep(20 * time.Millisecond) {
		if resp, err := http.Get(p.url + "readyz"); err == nil {
			resp.Body.Close()
			if resp.StatusCode == http.StatusOK {
				return p
			}
		} else if log := p.logged(); strings.Contains("\n"+log, "\naggregator: ") || strings.Contains("\n"+log, "\nendpoint-adapter: ") {
			break
		}
	}
	t.Fatalf("not ready:\n%s", p.logged())
	return nil
}

func serve(t *testing.T, args ...string) *process {
	t.Helper()
	return launch(t, args...).ready(t)
}

type reply struct {
	*http.Response
	body string
}

// get takes any header as names and values in turn.
func get(t *testing.T, url string, header ...string) reply {
	t.Helper()
	return send(t, http.DefaultClient, http.MethodGet, url, "", header...)
}

func send(t *testing.T, client *http.Client, method, url, body string, header ...string) reply {
	t.Helper()
	req, err := http.NewRequestWithContext(t.Context(), method, url, strings.NewReader(body))
	if err != nil {
		t.Fatal(err)
	}
	for ; len(header) > 0; header = header[2:] {
		req.Header.Set(header[0], header[1])
	}
	resp, err := client.Do(req)
	if err != nil {
		t.Fatal(err)
	}
	defer resp.Body.Close()
	text, err := io.ReadAll(resp.Body)
	if err != nil {
		t.Fatal(err)
	}
	return reply{resp, string(text)}
}

func decode[T any](t *testing.T, text string) (value T) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		t.Fatalf("%v in %.500s", err, text)
	}
	return value
}

func contains(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("no %q in %.3000s", part, text)
		}
	}
}
