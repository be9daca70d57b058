package federation

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/auth"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/sru"
)

// A task is a resource, and the request for it or the reason why there is none. One that is
// restricted may have both: its request is for the count alone.
type task struct {
	resource    *Resource
	request     sru.Request
	credentials credentials
	status      Status
	reason      *message.Message

	expansion expansion
	asTyped   sru.Request // what the request replaces, if it has the modifier stem
}

// isOpen is true of a task that names its resource in a request, and needs no login.
func (t task) isOpen() bool {
	return t.status == Pending && t.resource.Restriction == "" && t.resource.PID != ""
}

// sharesQuery reports whether t is open, and asks for the same page of the same query as other.
func (t task) sharesQuery(other task) bool {
	a, b := t.request, other.request
	return t.isOpen() && a.Query == b.Query && a.Type == b.Type && a.Offset == b.Offset
}

// A planner decides which resources are asked, so that each hit is found once.
type planner struct {
	*parsedQuery
	chosen, excluded map[string]bool
	login            *Login
	user             *auth.User
}

func newPlanner(q *parsedQuery, login *Login, user *auth.User) *planner {
	return &planner{q, setOf(q.Resources), setOf(q.Exclude), login, user}
}

func setOf(names []string) map[string]bool {
	set := make(map[string]bool, len(names))
	for _, name := range names {
		set[name] = true
	}
	return set
}

func (r *Resource) in(names map[string]bool) bool { return names[r.ID] || r.PID != "" && names[r.PID] }

// Among reports whether r is one of some resources, named by ID or PID.
func (r *Resource) Among(names []string) bool {
	return slices.Contains(names, r.ID) || r.PID != "" && slices.Contains(names, r.PID)
}

func (p *planner) plan(resources []*Resource) []task {
	var tasks []task
	p.descend(resources, len(p.Resources) == 0, nil, &tasks)
	return tasks
}

// descend plans for sibling resources. Their parent may be chosen, and an ancestor may already be searched.
func (p *planner) descend(resources []*Resource, parentChosen bool, asked *Resource, tasks *[]task) {
	for _, r := range resources {
		if r.in(p.excluded) {
			continue
		}
		chosen := parentChosen || r.in(p.chosen)
		cover := asked
		if _, listed := p.positions[r.ID]; p.positions != nil {
			chosen = listed // a cursor names exactly the resources that were searched
		}
		switch {
		case !chosen || !p.matchesInstitution(r) || p.Kind != "" && (p.Kind == Dictionaries) != r.Takes(sru.LexCQL):
		case asked != nil && asked.Restriction == r.Restriction:
			if r.in(p.chosen) {
				*tasks = append(*tasks, task{resource: r, status: Skipped, reason: msgSearchedInParent.With(asked.Title.In("en"))})
			}
		case p.excludesPartOf(r):
			*tasks = append(*tasks, task{resource: r, status: Skipped, reason: msgPartExcluded})
		default:
			t := p.task(r)
			*tasks = append(*tasks, t)
			if t.status == Pending {
				cover = r
			}
		}
		p.descend(r.Children, chosen, cover, tasks)
	}
}

func (p *planner) matchesInstitution(r *Resource) bool {
	return len(p.Institutions) == 0 || slices.ContainsFunc(p.Institutions, func(wanted string) bool {
		for _, name := range r.Institution {
			if strings.EqualFold(name, wanted) {
				return true
			}
		}
		return strings.EqualFold(r.member.Institution, wanted) || sameURL(r.member.URL, wanted)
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
	text, queryType, reason := p.translate(r)
	if reason != nil {
		return task{resource: r, status: Skipped, reason: reason}
	}
	req := sru.Request{Query: text, Type: queryType, Offset: p.positions[r.ID].offset, Limit: cmp.Or(p.Limit, p.defaultLimit(r))}
	if r.PID != "" {
		req.Context = []string{r.PID}
	}
	t := p.authorisedTask(r)
	if t.status == Restricted {
		req.Offset, req.Limit = 0, 0
		if p.isLookUp() {
			t.request = req
		}
		return t
	}
	for _, view := range r.Views {
		if view.OnRequest && (slices.Contains(p.Views, view.Type) || isEssential(view, r)) {
			req.Views = append(req.Views, view.ID)
		}
	}
	req.Facets = p.facetsToRequest(r)
	t.request = req
	return t
}

// authorisedTask returns a task without a request: pending with the user's credentials, or else restricted.
func (p *planner) authorisedTask(r *Resource) task {
	t := task{resource: r, status: Pending}
	if r.Restriction != "" {
		t.credentials, t.reason = p.login.credentialsFor(p.user, r)
	}
	if t.reason != nil {
		t.status = Restricted
	}
	return t
}

// isEssential is true of a view without which hits would lack their entry or layers.
func isEssential(view sru.View, r *Resource) bool {
	_, lexView := r.View(dataview.LexType)
	return view.Type == dataview.LexType || view.Type == dataview.AdvancedType || !lexView && strings.Contains(view.Type, "-kv")
}
