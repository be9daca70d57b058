package islrn

// Compose is for tests from outside the package.
var Compose = compose

// Draw replaces the random stems with fixed ones.
func (r *Registry) Draw(stems ...string) {
	r.newStem = func() (stem string) {
		stem, stems = stems[0], stems[1:]
		return stem
	}
}

// OnLoopback sends to this machine, but keeps the settings chosen for the original host name.
func (p *Mailer) OnLoopback() *Mailer {
	p.host = "127.0.0.1"
	return p
}
