package testenv

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"
)

func (d *Daemon) write(name, content string) {
	d.t.Helper()
	if err := os.WriteFile(filepath.Join(d.dir, name), []byte(content), 0o600); err != nil {
		d.t.Fatal(err)
	}
}

// Graph names the graph in which [Virtuoso] has the triples.
const Graph = "urn:lexfed:test"

// Virtuoso serves a graph in Turtle over SPARQL. It cuts results off after maxRows, which
// public ones mostly set to 10,000.
func Virtuoso(t testing.TB, turtle string, maxRows int) *Daemon {
	t.Helper()
	virtuoso, isql := Program(t, "virtuoso-t"), Program(t, "isql-vt")
	d := newDaemon(t)
	sql := "127.0.0.1:" + strconv.Itoa(FreePort(t))
	d.write("graph.ttl", turtle)
	d.write("virtuoso.ini", fmt.Sprintf(`[Database]
DatabaseFile = virtuoso.db
[Parameters]
ServerPort = %s
DisableUnixSocket = 1
DirsAllowed = .
NumberOfBuffers = 20000
[HTTPServer]
ServerPort = 127.0.0.1:%s
ServerThreads = 10
[SPARQL]
ResultSetMaxRows = %d
`, sql, d.port, maxRows))
	d.args = []string{virtuoso, "+foreground", "+configfile", "virtuoso.ini"}
	d.URL = "http://127.0.0.1:" + d.port + "/sparql"
	d.Start()
	// log_enable(2) commits row by row, so that a large graph holds no locks for long.
	d.run(isql, sql, "dba", "dba", "exec=log_enable(2); DB.DBA.TTLP(file_to_string_output('graph.ttl'), '', '"+Graph+"'); checkpoint;")
	return d
}

const oxigraphServer = `
const store = new (require('oxigraph').Store)();
store.load(require('fs').readFileSync('graph.ttl', 'utf8'), { format: 'text/turtle' });
require('http').createServer(async (request, response) => {
  const form = new URLSearchParams(await require('stream/consumers').text(request));
  try {
    response.end(store.query(form.get('query'), { results_format: 'json' }));
  } catch (error) {
    response.writeHead(400).end(String(error));
  }
}).listen(process.argv[2], '127.0.0.1');
`

// Oxigraph serves a graph in Turtle over SPARQL. $NODE_PATH has to lead to the npm package oxigraph.
func Oxigraph(t testing.TB, turtle string) *Daemon {
	t.Helper()
	node := Program(t, "node")
	if !slices.ContainsFunc(filepath.SplitList(os.Getenv("NODE_PATH")), func(dir string) bool {
		_, err := os.Stat(filepath.Join(dir, "oxigraph"))
		return err == nil
	}) {
		Missing(t, "NODE_PATH does not lead to the npm package oxigraph")
	}
	d := newDaemon(t)
	d.write("graph.ttl", turtle)
	d.write("server.cjs", oxigraphServer)
	d.args = []string{node, "server.cjs", d.port}
	d.URL = "http://127.0.0.1:" + d.port + "/"
	d.Start()
	return d
}
