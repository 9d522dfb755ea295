package gusb_test

import (
	"testing"

	"github.com/rewrite/rewrite/semantics/gusb"
	"github.com/rewrite/rewrite/semantics/internal/languagetest"
)

func TestErrors(t *testing.T) { languagetest.Cases(t, gusb.Language, "testdata/errors.txtar") }

func TestRuns(t *testing.T) { languagetest.Cases(t, gusb.Language, "testdata/runs.txtar") }

func FuzzCheck(f *testing.F) {
	languagetest.Fuzz(f, gusb.Language, "testdata/errors.txtar", "testdata/runs.txtar", "../gcl/testdata/errors.txtar", "../gcl/testdata/runs.txtar")
}
