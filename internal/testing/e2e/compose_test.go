package e2e

import (
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"

	"github.com/lexfed/lexfed/internal/testing/testenv"
)

type composeService struct {
	Command     any
	Environment map[string]string
	Volumes     []string
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func output(t *testing.T, program string, args ...string) string {
	t.Helper()
	out, err := exec.Command(testenv.Program(t, program), args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", program, err, out)
	}
	return string(out)
}

// TestComposeAsPlainProcesses changes only the addresses and folders that Docker would provide.
func TestComposeAsPlainProcesses(t *testing.T) {
	var file struct{ Services map[string]composeService }
	if err := yaml.Unmarshal([]byte(output(t, "docker-compose", "-f", "../../../docker-compose.yml", "--profile", "replicas", "config")), &file); err != nil {
		t.Fatal(err)
	}
	database := testenv.Postgres(t).URL
	output(t, "psql", database, "-c", "CREATE DATABASE lexfed")
	seed, _, _ := strings.Cut(file.Services["postgres"].Volumes[0], ":")
	output(t, "psql", strings.Replace(database, "/postgres?", "/lexfed?", 1), "-v", "ON_ERROR_STOP=1", "-f", seed)

	host := func(address string) string { u, _ := url.Parse(address); return u.Host }
	changes := []string{"postgres:5432", host(database), "redis:6379", host(testenv.Redis(t).URL)}
	ports := map[string]int{}
	for name := range file.Services {
		ports[name] = testenv.FreePort(t)
		changes = append(changes, name+":8080", fmt.Sprint("127.0.0.1:", ports[name]), name+":8081", fmt.Sprint("127.0.0.1:", ports[name]))
	}
	own := func(name string) []string {
		address := fmt.Sprint("127.0.0.1:", ports[name])
		return append([]string{"0.0.0.0:8080", address, "0.0.0.0:8081", address}, changes...)
	}
	running := map[string]*process{}
	for _, name := range []string{"english", "german", "glossary", "aggregator", "replica-1", "replica-2"} {
		running[name] = file.Services[name].start(t, own(name), ports[name])
	}
	site, _, _ := strings.Cut(file.Services["proxy"].Volumes[0], ":")
	testenv.Nginx(t, ports["proxy"], strings.NewReplacer(own("proxy")...).Replace(readFile(t, site)))
	if len(file.Services) != len(running)+3 {
		t.Errorf("not all of the %d services are tried", len(file.Services))
	}

	if got := len(search(t, running["aggregator"], "dog OR Hund").Words); got < 2 {
		t.Errorf("the default services give %d words", got)
	}
	for range 2 {
		contains(t, get(t, fmt.Sprintf("http://127.0.0.1:%d/api/v1/search?query=dog+OR+Hund", ports["proxy"])).body, "an iron clamp", `"deu"`)
	}
	contains(t, get(t, running["replica-1"].url+"metrics").body+get(t, running["replica-2"].url+"metrics").body, `lexfed_cache_lookups_total{result="shared"} 3`)
}

// start copies the service's folders, with changes to their YAML files.
func (s composeService) start(t *testing.T, changes []string, port int) *process {
	copies := map[string]string{}
	for _, volume := range s.Volumes {
		parts := strings.Split(volume, ":")
		dir := t.TempDir()
		changes = append(changes, parts[1], dir)
		if filepath.IsAbs(parts[0]) {
			copies[parts[0]] = dir
		}
	}
	change := strings.NewReplacer(changes...).Replace
	for from, to := range copies {
		files, _ := os.ReadDir(from)
		for _, f := range files {
			text := readFile(t, filepath.Join(from, f.Name()))
			if filepath.Ext(f.Name()) == ".yaml" {
				text = change(text)
			}
			if err := os.WriteFile(filepath.Join(to, f.Name()), []byte(text), 0o600); err != nil {
				t.Fatal(err)
			}
		}
	}
	var args []string
	for name, value := range s.Environment {
		args = append(args, name+"="+value)
	}
	return launchAt(t, fmt.Sprint("127.0.0.1:", port), append(args, strings.Fields(change(s.Command.(string)))...)...).ready(t)
}
