package search

import "github.com/lexfed/lexfed/internal/federation"

// lateAnswers is the state of the answers that come after the merged result has been sent.
type lateAnswers struct {
	Arrived        []*resource // since the last flush
	First          bool        // none has arrived before
	Hits, Failures int         // in total
}

// streamLate appends each late answer to the page, as plain HTML that needs no script.
func (v *results) streamLate(p *progress) error {
	awaited := map[string]federation.Answer{}
	for _, r := range v.Sidebar.Late {
		awaited[r.ID] = r.Answer
	}
	v.Late.First = true
	if err := v.sendStatus(awaited); err != nil {
		return err
	}
	for running := true; running && len(awaited) > 0; {
		running = p.collect(flushInterval)
		var answers []federation.Answer
		for _, a := range p.fresh {
			if _, isLate := awaited[a.ID]; isLate {
				delete(awaited, a.ID)
				answers = append(answers, a)
			}
		}
		if len(answers) == 0 {
			continue
		}
		if err := v.sendLate(answers); err != nil {
			return err
		}
		if err := v.sendStatus(awaited); err != nil {
			return err
		}
	}
	return nil
}

func (v *results) sendLate(answers []federation.Answer) error {
	v.layOut(v.search.Merge(answers))
	for i := range v.Headings { // the merged result may have the same word
		v.Headings[i].Anchor = ""
		v.Headings[i].Usage = ""
	}
	v.Late.Arrived = nil
	for _, a := range answers {
		v.Late.Arrived = append(v.Late.Arrived, v.resources[a.ID])
		if !a.Answered() {
			v.Late.Failures++
		} else if a.Status == federation.OK {
			v.Late.Hits += a.Total
		}
	}
	err := v.Write(0, "late")
	v.Late.First = false
	return err
}

// sendStatus writes a status line, which hides the one before it.
func (v *results) sendStatus(awaited map[string]federation.Answer) error {
	defer v.flush()
	v.Awaited = v.namesOf(awaited)
	return v.Write(0, "lateStatus")
}
