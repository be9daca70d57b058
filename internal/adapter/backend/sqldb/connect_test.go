package sqldb

import (
	"database/sql"
	"os"
	"path/filepath"
	"testing"
)

func TestConnectionsAreReusedAfterABurst(t *testing.T) {
	path := filepath.Join(t.TempDir(), "empty.db")
	if err := os.WriteFile(path, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	db, _, err := connect(t.Context(), path)
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	burst := make([]*sql.Conn, maxConnections)
	for i := range burst {
		burst[i], err = db.Conn(t.Context())
		if err != nil {
			t.Fatal(err)
		}
	}
	for _, conn := range burst {
		conn.Close()
	}
	if closed := db.Stats().MaxIdleClosed; closed > 0 {
		t.Errorf("%d of %d connections were closed", closed, maxConnections)
	}
}
