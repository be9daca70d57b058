package e2e

import (
	"database/sql"
	"fmt"
	"net/http"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	_ "github.com/jackc/pgx/v5/stdlib" // a driver
	_ "modernc.org/sqlite"             // a driver

	"github.com/lexfed/lexfed/internal/islrn"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

// A stall holds up an acceptance at its last statement, when number, history and mail have been written.
type stall struct{ driver, set, probe, lift string }

func TestAcceptingAtOnceAndKilledGivesOneNumber(t *testing.T) {
	if testing.Short() {
		t.Skip("it starts the portal ten times")
	}
	t.Run("SQLite", func(t *testing.T) {
		testOneNumber(t, filepath.Join(t.TempDir(), "catalog.db"), stall{"sqlite",
			`CREATE VIEW endless AS WITH RECURSIVE n(i) AS (VALUES (1) UNION ALL SELECT i + 1 FROM n) SELECT count(*) FROM n;
			CREATE TRIGGER stall BEFORE UPDATE ON catalog_islrn_requests BEGIN SELECT * FROM endless; END`,
			"BEGIN IMMEDIATE; ROLLBACK", "PRAGMA busy_timeout = 30000; DROP TRIGGER stall"})
	})
	t.Run("PostgreSQL", func(t *testing.T) {
		testOneNumber(t, testenv.Postgres(t).URL, stall{"pgx", "BEGIN; SELECT FROM catalog_islrn_requests FOR UPDATE",
			"DO $$ BEGIN ASSERT NOT EXISTS (SELECT FROM pg_locks WHERE NOT granted); END $$", "ROLLBACK"})
	})
}

// accept returns 0 if the server has gone.
func (u user) accept(id int) int {
	resp, err := u.client.Post(fmt.Sprint(u.url, registryAPI, "/requests/", id, "/steps"), "application/json", strings.NewReader(`{"action":"accept"}`))
	if err != nil {
		return 0
	}
	resp.Body.Close()
	return resp.StatusCode
}

func testOneNumber(t *testing.T, dsn string, s stall) {
	const requests = 60
	r := newRegistry(t, dsn).start()
	table := "title,type,creator\n"
	for i := range requests {
		table += fmt.Sprintf("Letters %d,corpus,An archive\n", i)
	}
	call[any](r.logIn("provider"), "/batch", table)
	r.killWhileStalled(s)

	accepted := make([]atomic.Int32, requests+1)
	for _, killAfter := range []int32{7, 11, 13} {
		r.race(accepted, killAfter)
		r.start()
	}
	r.race(accepted, 0)

	administrator := r.logIn("administrator")
	feed, mails := administrator.ask(registryAPI+"/list", nil).body, administrator.ask(registryAPI+"/outbox", nil).body
	cases := call[islrn.CaseList](administrator, "/queue?state=accepted&limit=250", nil).Cases
	for _, c := range cases {
		if len(c.History) != 2 || accepted[c.ID].Load() > 1 || strings.Count(feed, ","+c.Title+",") != 1 || !strings.Contains(feed, c.Number) || strings.Count(mails, "islrn/"+c.Number) != 1 {
			t.Errorf("%+v", c)
		}
	}
	if changes := call[islrn.Feed](administrator, "/changes", nil).Latest; len(cases) != requests || changes != requests {
		t.Errorf("%d requests are accepted, with %d numbers", len(cases), changes)
	}
}

func (r *registry) killWhileStalled(s stall) {
	db, err := sql.Open(s.driver, r.db)
	if err != nil {
		r.Fatal(err)
	}
	defer db.Close()
	holder, err := db.Conn(r.Context())
	if err != nil {
		r.Fatal(err)
	}
	defer holder.Close()
	moderator := r.logIn("moderator")
	before := r.islrn("backup", "-")
	status := make(chan int)
	if _, err := holder.ExecContext(r.Context(), s.set); err != nil {
		r.Fatal(err)
	}
	go func() { status <- moderator.accept(1) }()
	testenv.Eventually(r.T, "the acceptance is under way", func() bool {
		_, err := db.Exec(s.probe)
		return err != nil
	})
	time.Sleep(100 * time.Millisecond) // SQLite shows only that it has begun
	r.kill()
	if <-status != 0 {
		r.Fatal("the acceptance was not held up")
	}
	if _, err := holder.ExecContext(r.Context(), s.lift); err != nil {
		r.Fatal(err)
	}
	if r.start().islrn("backup", "-") != before {
		r.Error("an acceptance that was killed has left something")
	}
}

// race has two moderators accept each request in turn, and kills the portal under them after some.
func (r *registry) race(accepted []atomic.Int32, killAfter int32) {
	var racing sync.WaitGroup
	var count atomic.Int32
	for _, moderator := range []user{r.logIn("moderator"), r.logIn("administrator")} {
		racing.Go(func() {
			for id, status := 1, -1; id < len(accepted) && status != 0; id++ {
				status = moderator.accept(id)
				if status == http.StatusOK {
					accepted[id].Add(1)
					if count.Add(1) == killAfter {
						racing.Go(func() { time.Sleep(time.Millisecond); r.kill() })
					}
				} else if status != 0 && status != http.StatusConflict {
					r.Errorf("request %d: %d", id, status)
				}
			}
		})
	}
	racing.Wait()
	if killAfter > count.Load() {
		r.kill() // on a busy machine, an earlier kill may have come so late that too few were left
	}
}
