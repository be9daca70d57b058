package islrn

import (
	"cmp"
	"context"
	"net/http"
	"slices"
	"strings"
)

// A Profile is what people say of themselves. Only moderators see it.
type Profile struct {
	Name         string `json:"name,omitempty"`
	Organisation string `json:"organisation,omitempty"`
	Mail         string `json:"mail,omitempty" doc:"Where decisions are sent."`
	Statement    string `json:"statement,omitempty" doc:"Which resources they provide."`
	Locale       string `json:"locale,omitempty" doc:"Of their mail: de, or else English."`
}

// A Person is somebody whom the registry knows.
type Person struct {
	Identifier string `json:"identifier" doc:"As their institution releases it."`
	Role       Role   `json:"role" enum:"visitor,declined,applicant,provider,moderator,administrator"`
	Profile
	History []Event `json:"history,omitempty"`
}

func (p Person) subject() string { return "person " + p.Identifier }

func (t *tx) person(identifier string) *Person {
	return one[Person](t, "SELECT content FROM catalog_islrn_people WHERE identifier = $1", identifier)
}

func (t *tx) putPerson(p Person) {
	t.exec("INSERT INTO catalog_islrn_people VALUES ($1, $2, $3, $4) ON CONFLICT (identifier) DO UPDATE SET role = $3, content = $4",
		t.nextID("people"), p.Identifier, string(p.Role), asJSON(p))
}

// Me returns the user, with the decisions about them.
func (r *Registry) Me(ctx context.Context) (Person, error) {
	return read(ctx, r, Visitor, func(t *tx) (Person, error) {
		t.who.History = t.history(t.who.subject(), false)
		return t.who, nil
	})
}

// Apply asks for the user to be approved as a provider. Of one who has been, it changes the profile.
func (r *Registry) Apply(ctx context.Context, p Profile) (Person, error) {
	return write(ctx, r, Visitor, func(t *tx) (Person, error) {
		var fs Faults
		fs.line("name", &p.Name)
		fs.need("name", p.Name)
		fs.line("organisation", &p.Organisation)
		fs.mail("mail", &p.Mail)
		fs.need("mail", p.Mail)
		if fs.prose("statement", &p.Statement); fs != nil {
			return Person{}, fs
		}
		if p.Locale != "de" {
			p.Locale = "en"
		}
		if t.who.Profile = p; !t.who.Is(Applicant) {
			t.who.Role = Applicant
			t.note(t.who.subject(), Action(Applicant), p.Statement)
			t.tellAll(Moderator, "applied", letter{Person: t.who, Text: p.Statement})
		}
		t.putPerson(t.who)
		return t.who, nil
	})
}

// People lists all who have applied or been appointed, with the applicants first.
func (r *Registry) People(ctx context.Context) ([]Person, error) {
	return read(ctx, r, Moderator, func(t *tx) ([]Person, error) {
		people := all[Person](t, "SELECT content FROM catalog_islrn_people ORDER BY role <> 'applicant', id")
		for i, p := range people {
			people[i].History = t.history(p.subject(), true)
		}
		return people, nil
	})
}

// An Appointment gives somebody a role.
type Appointment struct {
	Identifier string `json:"identifier"`
	Role       Role   `json:"role" enum:"declined,provider,moderator,administrator"`
	Reason     string `json:"reason,omitempty" doc:"Required for declined."`
	Mail       string `json:"mail,omitempty" doc:"For somebody who has given none."`
}

// Appointable returns the roles that p may give to another.
func (p Person) Appointable(other Person) []Role {
	switch {
	case p.Identifier == other.Identifier:
	case p.Is(Administrator):
		return []Role{Provider, Moderator, Administrator, Declined}
	case p.Is(Moderator) && !other.Is(Moderator):
		return []Role{Provider, Declined}
	}
	return nil
}

// Appoint also takes somebody who has never logged in. Nobody changes their own role, so an administrator always remains.
func (r *Registry) Appoint(ctx context.Context, a Appointment) (Person, error) {
	return write(ctx, r, Moderator, func(t *tx) (Person, error) {
		fs := a.tidy()
		p := *cmp.Or(t.person(a.Identifier), &Person{Identifier: a.Identifier})
		switch {
		case fs != nil:
			return p, fs
		case p.Identifier == t.who.Identifier:
			return p, errOwn
		case !slices.Contains(t.who.Appointable(p), a.Role):
			return p, t.admit(Administrator)
		case p.Role == Anyone && a.Role == Declined:
			return p, refuse(http.StatusNotFound, msgUnknownApplicant)
		}
		if p.Mail = cmp.Or(p.Mail, a.Mail); p.Role != a.Role {
			p.Role = a.Role
			t.note(p.subject(), Action(a.Role), a.Reason)
			t.tell(p.Profile, "appointed", letter{Person: p, Text: a.Reason})
		}
		t.putPerson(p)
		return p, nil
	})
}

func (a *Appointment) tidy() (fs Faults) {
	a.Identifier = fs.limit("identifier", line(a.Identifier), longestAddress)
	if user, domain, scoped := strings.Cut(a.Identifier, "@"); scoped {
		a.Identifier = user + "@" + strings.ToLower(domain) // as a login has it
	}
	if !strings.ContainsAny(a.Identifier, "@!") || strings.Contains(a.Identifier, " ") {
		fs.add("identifier", msgInvalidUserID)
	}
	if a.Role != Declined && !(Person{Role: a.Role}).Is(Provider) {
		fs.add("role", msgInvalidRole)
	}
	if fs.prose("reason", &a.Reason); a.Role == Declined {
		fs.need("reason", a.Reason)
	}
	fs.mail("mail", &a.Mail)
	return fs
}
