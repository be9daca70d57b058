package islrn

import "context"

// A Status is what a registry holds.
type Status struct {
	Setup
	Numbers    int      `json:"numbers"`
	Changes    int      `json:"changes"`
	Pending    int      `json:"pending"`
	Applicants int      `json:"applicants"`
	Unsent     int      `json:"unsent"`
	Staff      []Person `json:"staff"`
}

// Status is for moderators.
func (r *Registry) Status(ctx context.Context) (*Status, error) {
	return read(ctx, r, Moderator, func(t *tx) (*Status, error) {
		count := func(rows string) int { return t.integer("SELECT count(*) FROM catalog_islrn_" + rows) }
		return &Status{t.Setup, count("numbers"), t.nextID("changes") - 1, count("requests WHERE state = 'pending'"), count("people WHERE role = 'applicant'"),
			count("outbox"), all[Person](t, "SELECT content FROM catalog_islrn_people WHERE role IN ('moderator', 'administrator') ORDER BY id")}, nil
	})
}
