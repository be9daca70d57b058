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
