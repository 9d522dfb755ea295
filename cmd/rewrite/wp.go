package main

import (
	"errors"
	"io"
	"time"

	"github.com/spf13/pflag"

	"github.com/rewrite/rewrite/semantics/wp"
)

func wpCommand() *command {
	return &command{
		name: "wp", arguments: "PROG",
		summary: "Print a program's weakest precondition and proof obligations, and prove them",
		examples: `rewrite wp --prove search.gcl
			rewrite wp --post 'm >= x /\ m >= y' larger.gcl`,
		setup: func(flags *pflag.FlagSet) action {
			var f wpFlags
			flags.StringVar(&f.options.Post, "post", "", "give the main block the postcondition `E`")
			flags.StringVar(&f.options.Pre, "pre", "", "assume `E` of the starting values, in GCL and GuardedUSB")
			flags.BoolVar(&f.prove, "prove", false, "ask z3 about each obligation")
			flags.DurationVar(&f.patience, "prove-time", 10*time.Second, "give z3 at most `D` for one obligation")
			flags.BoolVar(&f.smt, "smt", false, "print the obligations as SMT-LIB")
			flags.BoolVar(&f.options.Overflow, "overflow", false, "add the obligations that integers fit in 32 bits")
			flags.BoolVar(&f.options.TrustInput, "trust-input", false, "assume that what is read meets the precondition after the read")
			choiceFlag(flags, &f.program.guards, "guards", "which true guard may be taken (default: any)", "first", "any")
			f.program.declareLanguage(flags)
			return f.run
		},
	}
}

type wpFlags struct {
	program    programFlags
	options    wp.Options
	prove, smt bool
	patience   time.Duration
}

func (f *wpFlags) run(s *session, args []string) error {
	switch {
	case f.program.semantics != "":
		return usageError("wp cannot follow --semantics").Hintf("it does not read the rule file; use rewrite explore for edited rules")
	case f.patience <= 0:
		return usageError("--prove-time must be more than zero")
	}
	lang, syntax, err := f.program.check(s, args)
	if err != nil {
		return err
	}
	w := s.watch()
	defer w.Stop()
	f.options.FirstGuard = f.program.guards == "first"
	proof, err := wp.Derive(syntax, f.options)
	if errors.Is(err, wp.ErrLanguage) {
		return usageError("%v, but %s is in %s", err, args[0], lang.Title)
	} else if err != nil {
		return err
	}
	var stopped error
	if f.prove {
		if stopped = proof.Decide(w.Context, f.patience); errors.Is(stopped, wp.ErrNoZ3) {
			return usageError("--prove needs z3, which is not on PATH").
				Hintf("install it: apt install z3 (Debian, Ubuntu), or brew install z3 (macOS)").
				Hintf("wp without --prove, and --smt, work without it")
		}
	}
	if err := f.show(s, proof); err != nil || stopped != nil || !f.prove {
		return errors.Join(stopped, err)
	}
	switch refuted, undecided := proof.Count(); {
	case refuted > 0:
		return failure
	case undecided > 0:
		return limitReached
	}
	return nil
}

// show prints the report or the SMT-LIB, and then what is not proved.
func (f *wpFlags) show(s *session, proof *wp.Proof) error {
	var report io.Writer = s.stdout
	if f.smt {
		if err := proof.WriteSMT(s.stdout); err != nil || !f.prove {
			return err
		}
		report = io.Discard
	}
	failures, err := proof.Report(report)
	s.report(failures...)
	return err
}
