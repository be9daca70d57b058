package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/lexfed/lexfed/internal/testing/testenv"
)

func TestCLARINsClientRunsAgainstTheDemo(t *testing.T) {
	const client = "@clarin-eric/fcs-sru-aggregator-api-adapter-typescript"
	node := testenv.Program(t, "node")
	if !slices.ContainsFunc(filepath.SplitList(os.Getenv("NODE_PATH")), func(dir string) bool {
		_, err := os.Stat(filepath.Join(dir, client))
		return err == nil
	}) {
		testenv.Missing(t, "NODE_PATH does not lead to the npm package "+client)
	}
	demo := serve(t, "aggregator", "demo", "--no-installed")
	out, err := exec.CommandContext(t.Context(), node, "testdata/clarin-client.cjs", demo.url+"rest/").CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	contains(t, string(out), "the flow has run")
}
