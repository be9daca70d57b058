package federation

import (
	"slices"

	"github.com/lexfed/lexfed/internal/auth"
	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/sru"
)

// planHeadwords returns a task for each chosen dictionary, whatever its language. The answers are those of the tasks,
// followed by those of unknown resources and endpoints.
func (s *Search) planHeadwords(user *auth.User) (tasks []task, answers []Answer) {
	p := newPlanner(s.query, s.federation.config.Login, user)
	var unknown []Answer
	for _, m := range s.members {
		latest := m.scan.Load()
		if latest.Description == nil {
			unknown = append(unknown, undescribed(m, latest, p)...)
		}
		tasks = append(tasks, p.headwordTasks(latest.resources, len(p.Resources) == 0, nil)...)
	}
	for _, t := range tasks {
		answers = append(answers, p.plannedAnswer(t))
	}
	return tasks, slices.Concat(answers, unknown, s.gone)
}

// headwordTasks is like [planner.descend]: a resource that is asked stands for the descendants with its restriction.
func (p *planner) headwordTasks(resources []*Resource, parentChosen bool, asked *Resource) (tasks []task) {
	for _, r := range resources {
		if r.in(p.excluded) {
			continue
		}
		chosen := parentChosen || r.in(p.chosen)
		covered := asked != nil && asked.Restriction == r.Restriction
		cover := asked
		if chosen && !covered && p.matchesInstitution(r) && (r.Scan || r.Takes(sru.LexCQL)) {
			t := p.headwordTask(r)
			tasks = append(tasks, t)
			if t.status == Pending {
				cover = r
			}
		}
		tasks = append(tasks, p.headwordTasks(r.Children, chosen, cover)...)
	}
	return tasks
}

func (p *planner) headwordTask(r *Resource) task {
	t := task{resource: r, status: Skipped}
	switch {
	case !r.Scan && r.hasScannablePart():
		t.reason = msgPartsBrowsed
	case !r.Scan:
		t.reason = msgNoScan
	case p.excludesPartOf(r):
		t.reason = msgPartExcluded
	default:
		return p.authorisedTask(r)
	}
	return t
}

func (r *Resource) hasScannablePart() bool {
	return slices.ContainsFunc(r.Children, func(part *Resource) bool { return part.Scan || part.hasScannablePart() })
}

func (r *Resource) headwordLanguage() string {
	if len(r.Languages) == 0 {
		return langcode.Undetermined
	}
	return r.Languages[0]
}

func commonestHeadwordLanguage(tasks []task) string {
	commonest := langcode.Undetermined
	counts := map[string]int{}
	for _, t := range tasks {
		if !t.resource.Scan {
			continue
		}
		lang := t.resource.headwordLanguage()
		counts[lang]++
		if counts[lang] > counts[commonest] {
			commonest = lang
		}
	}
	return commonest
}

// ListsHeadwords reports whether any dictionary can list its headwords in a language, given in ISO 639-3.
func (f *Federation) ListsHeadwords(lang string) bool {
	for r := range All(f.Resources()) {
		if r.Scan && r.headwordLanguage() == lang {
			return true
		}
	}
	return false
}
