package gcl_test

import (
	"testing"

	"github.com/rewrite/rewrite/semantics/gcl"
	"github.com/rewrite/rewrite/semantics/internal/languagetest"
)

func TestErrors(t *testing.T) { languagetest.Cases(t, gcl.Language, "testdata/errors.txtar") }

func TestRuns(t *testing.T) { languagetest.Cases(t, gcl.Language, "testdata/runs.txtar") }

func FuzzCheck(f *testing.F) {
	languagetest.Fuzz(f, gcl.Language, "testdata/errors.txtar", "testdata/runs.txtar")
}
