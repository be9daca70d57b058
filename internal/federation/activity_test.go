package federation

import (
	"testing"
	"time"
)

func TestActivityCountsByWindowAndForgets(t *testing.T) {
	var a activity
	now := time.Date(2026, 1, 10, 12, 0, 30, 0, time.UTC)
	for _, age := range []time.Duration{8 * 24 * time.Hour, 2 * 24 * time.Hour, 30 * time.Minute, time.Second, 0} {
		a.count(now.Add(-age))
	}
	earlier, ended := new(now.Add(-30*time.Minute)), new(now)
	a.addPending(earlier, 2)
	a.addPending(&now, 3)
	a.addPending(ended, 1)
	a.addPending(ended, -1)
	for window, want := range map[time.Duration]Activity{
		5 * time.Minute:       {Searches: 2, Running: 1, Pending: 3},
		time.Hour:             {Searches: 3, Running: 2, Pending: 5},
		2 * MaxActivityWindow: {Searches: 4, Running: 2, Pending: 5},
	} {
		if got := a.since(now.Add(-window)); got != want {
			t.Errorf("the last %v: got %+v, want %+v", window, got, want)
		}
	}
	if a.total != 5 {
		t.Errorf("the total is %d", a.total)
	}
}
