version: "2"
linters:
  default: standard
  enable:
    - misspell
    - unconvert
    - usestdlibvars
  exclusions:
    presets:
      - std-error-handling
    rules:
      # These methods record a diagnostic, and return it only so that a hint can follow.
      - linters: [errcheck]
        path: ^semantics/(internal/descent|(imp/internal|cabs/internal|internal/guarded)/syntax)/
        text: "of `[clp]\\.([Ee]rrorf|Expected|report)`"
      - linters: [errcheck]
        path: ^rules/syntax/
        text: "of `[bpr]\\.(errorf|warnf|report|fail|expected)`"
  settings:
    misspell:
      ignore-rules:
        - strat # a keyword of Maude
    errcheck:
      exclude-functions:
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
        - (*github.com/rewrite/rewrite/internal/source.Diagnostic).Hintf # it returns its receiver
        - (*github.com/rewrite/rewrite/internal/source.Diagnostics).Add # it returns its argument
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
