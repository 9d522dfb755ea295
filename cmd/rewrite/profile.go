package main

import (
	"os"
	"runtime/pprof"

	"github.com/rewrite/rewrite/internal/source"
)

// startProfile writes a CPU profile to path, if there is one, for "go tool pprof".
func startProfile(s *session, path string) (stop func()) {
	if path == "" {
		return func() {}
	}
	f, err := os.Create(path)
	if err == nil {
		err = pprof.StartCPUProfile(f)
	}
	if err != nil {
		s.report(source.Warningf(source.Span{}, "no profile: %v", err))
		return func() {}
	}
	return func() {
		pprof.StopCPUProfile()
		if err := f.Close(); err != nil {
			s.report(source.Warningf(source.Span{}, "no profile: %v", err))
		}
	}
}
