package islrn

// Compose is for tests from outside the package.
var Compose = compose

// Draw replaces chance with some stems.
func (r *Registry) Draw(stems ...string) {
	r.draw = func() (stem string) {
		stem, stems = stems[0], stems[1:]
		return stem
	}
}

// OnLoopback keeps what has been decided for a host's name, and sends to this machine.
func (p *Post) OnLoopback() *Post {
	p.host = "127.0.0.1"
	return p
}
