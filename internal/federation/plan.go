package federation

import (
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/sru"
)

// A task is a resource, and either the request for it or the reason why there is none.
type task struct {
	resource *Resource
	request  sru.Request
	status   Status
	reason   string
}

// A planner decides which resources are asked, so that each hit is found once.
type planner struct {
	*question
	chosen, excluded map[string]bool
}

func newPlanner(q *question) *planner {
	return &planner{q, setOf(q.Resources), setOf(q.Exclude)}
}

func setOf(names []string) map[string]bool {
	set := make(map[string]bool, len(names))
	for _, name := range names {
		set[name] = true
	}
	return set
}

func (r *Resource) in(names map[string]bool) bool { return names[r.ID] || r.PID != "" && names[r.PID] }

func (p *planner) plan(resources []*Resource) []task {
	var tasks []task
	p.descend(resources, len(p.Resources) == 0, nil, &tasks)
	return tasks
}

// descend plans for the children of a resource, which may be chosen, and may lie in one that is asked.
func (p *planner) descend(resources []*Resource, parentChosen bool, asked *Resource, tasks *[]task) {
	for _, r := range resources {
		if r.in(p.excluded) {
			continue
		}
		chosen, cover := parentChosen || r.in(p.chosen), asked
		switch {
		case !chosen || !p.heldBy(r):
		case asked != nil && asked.Restriction == r.Restriction:
			if r.in(p.chosen) {
				*tasks = append(*tasks, task{resource: r, status: Skipped, reason: "is searched as part of " + asked.Title.In("en")})
			}
		case p.excludesPartOf(r):
			*tasks = append(*tasks, task{resource: r, status: Skipped, reason: "has a part that is excluded, so its other parts are searched one by one"})
		default:
			t := p.task(r)
			if *tasks = append(*tasks, t); t.status == Pending {
				cover = r
			}
		}
		p.descend(r.Children, chosen, cover, tasks)
	}
}

func (p *planner) heldBy(r *Resource) bool {
	return len(p.Institutions) == 0 || slices.ContainsFunc(p.Institutions, func(wanted string) bool {
		for _, name := range r.Institution {
			if strings.EqualFold(name, wanted) {
				return true
			}
		}
		return strings.EqualFold(r.member.Institution, wanted)
	})
}

func (p *planner) excludesPartOf(r *Resource) bool {
	for descendant := range All(r.Children) {
		if descendant.in(p.excluded) {
			return true
		}
	}
	return false
}

func (p *planner) task(r *Resource) task {
	text, queryType, reason := p.phrase(r)
	switch {
	case reason != "":
		return task{resource: r, status: Skipped, reason: reason}
	case r.Restriction != "":
		return task{resource: r, status: Restricted, reason: "can be searched only after logging in"}
	}
	req := sru.Request{Query: text, Type: queryType, Offset: p.Offsets[r.ID], Limit: p.Limit}
	if r.PID != "" {
		req.Context = []string{r.PID}
	}
	for _, view := range r.Views {
		if view.OnRequest && (slices.Contains(p.Views, view.Type) || isEssential(view, r)) {
			req.Views = append(req.Views, view.ID)
		}
	}
	return task{resource: r, request: req, status: Pending}
}

// isEssential is true of a view without which hits would lack their entry or layers.
func isEssential(view sru.View, r *Resource) bool {
	_, lexView := r.View(dataview.LexType)
	return view.Type == dataview.LexType || view.Type == dataview.AdvancedType || !lexView && strings.Contains(view.Type, "-kv")
}
