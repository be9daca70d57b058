package cli

import "runtime/debug"

// version is set by the linker in a release.
var version string

// Version returns the version of the release or the module that the program was built from.
func Version() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
