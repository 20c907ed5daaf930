package main

import (
	"cmp"
	"runtime/debug"
)

// version is set by the linker in make dist.
var version string

func buildVersion() string {
	built := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok {
		built = cmp.Or(info.Main.Version, built)
	}
	return cmp.Or(version, built)
}
