package cabs_test

import (
	"testing"

	"github.com/rewrite/rewrite/semantics/cabs"
	"github.com/rewrite/rewrite/semantics/internal/languagetest"
)

func TestErrors(t *testing.T) { languagetest.Cases(t, cabs.Language, "testdata/errors.txtar") }

func TestRuns(t *testing.T) { languagetest.Cases(t, cabs.Language, "testdata/runs.txtar") }

func FuzzCheck(f *testing.F) {
	languagetest.Fuzz(f, cabs.Language, "testdata/errors.txtar", "testdata/runs.txtar")
}
