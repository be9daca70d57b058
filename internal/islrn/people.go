package islrn

import (
	"cmp"
	"context"
	"net/http"
	"slices"
	"strings"
)

// A Profile is the information that users enter about themselves. Only moderators see it.
type Profile struct {
	Name         string `json:"name,omitempty"`
	Organisation string `json:"organisation,omitempty"`
	Mail         string `json:"mail,omitempty" doc:"The email address to which decisions are sent."`
	Statement    string `json:"statement,omitempty" doc:"A description of the resources that the user provides."`
	Locale       string `json:"locale,omitempty" doc:"The language of emails: de for German, otherwise English."`
}

// A Person is a user of the ISLRN registry.
type Person struct {
	Identifier string `json:"identifier" doc:"The user ID, as released by the user's institution."`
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
		t.user.History = t.history(t.user.subject(), false)
		return t.user, nil
	})
}

// Apply requests the provider role for the user. For an existing provider, it only updates the profile.
func (r *Registry) Apply(ctx context.Context, p Profile) (Person, error) {
	return write(ctx, r, Visitor, func(t *tx) (Person, error) {
		var errs FieldErrors
		errs.line("name", &p.Name)
		errs.require("name", p.Name)
		errs.line("organisation", &p.Organisation)
		errs.email("mail", &p.Mail)
		errs.require("mail", p.Mail)
		errs.multiline("statement", &p.Statement)
		if errs != nil {
			return Person{}, errs
		}
		if p.Locale != "de" {
			p.Locale = "en"
		}
		t.user.Profile = p
		if !t.user.Is(Applicant) {
			t.user.Role = Applicant
			t.addEvent(t.user.subject(), Action(Applicant), p.Statement)
			t.notifyAll(Moderator, "applied", emailData{Person: t.user, Text: p.Statement})
		}
		t.putPerson(t.user)
		return t.user, nil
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

// An Appointment assigns a role to a user.
type Appointment struct {
	Identifier string `json:"identifier"`
	Role       Role   `json:"role" enum:"declined,provider,moderator,administrator"`
	Reason     string `json:"reason,omitempty" doc:"Required if the role is declined."`
	Mail       string `json:"mail,omitempty" doc:"The email address to use if the user has not entered one."`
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

// Appoint also accepts users who have never logged in. Nobody can change their own role, so an administrator always remains.
func (r *Registry) Appoint(ctx context.Context, a Appointment) (Person, error) {
	return write(ctx, r, Moderator, func(t *tx) (Person, error) {
		errs := a.normalise()
		p := *cmp.Or(t.person(a.Identifier), &Person{Identifier: a.Identifier})
		switch {
		case errs != nil:
			return p, errs
		case p.Identifier == t.user.Identifier:
			return p, errOwnRequest
		case !slices.Contains(t.user.Appointable(p), a.Role):
			return p, t.requireRole(Administrator)
		case p.Role == Anyone && a.Role == Declined:
			return p, userError(http.StatusNotFound, msgUnknownApplicant)
		}
		p.Mail = cmp.Or(p.Mail, a.Mail)
		if p.Role != a.Role {
			p.Role = a.Role
			t.addEvent(p.subject(), Action(a.Role), a.Reason)
			t.notify(p.Profile, "appointed", emailData{Person: p, Text: a.Reason})
		}
		t.putPerson(p)
		return p, nil
	})
}

func (a *Appointment) normalise() (errs FieldErrors) {
	a.Identifier = errs.limit("identifier", cleanLine(a.Identifier), maxURLLength)
	if user, domain, scoped := strings.Cut(a.Identifier, "@"); scoped {
		a.Identifier = user + "@" + strings.ToLower(domain) // as in user IDs from a login
	}
	if !strings.ContainsAny(a.Identifier, "@!") || strings.Contains(a.Identifier, " ") {
		errs.add("identifier", msgInvalidUserID)
	}
	if a.Role != Declined && !(Person{Role: a.Role}).Is(Provider) {
		errs.add("role", msgInvalidRole)
	}
	errs.multiline("reason", &a.Reason)
	if a.Role == Declined {
		errs.require("reason", a.Reason)
	}
	errs.email("mail", &a.Mail)
	return errs
}
