package main

import (
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/rewrite/rewrite/examples"
)

// Each script asks the binary for candidates, so it never goes out of date, and
// falls back on file names.
const (
	bashCompletion = `_rewrite() {
  local IFS=$'\n'
  COMPREPLY=($("${COMP_WORDS[0]}" completion --words -- "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null))
  if [[ $COMP_CWORD == 1 && ${COMP_WORDS[1]} != -* ]]; then
    compopt -o filenames 2>/dev/null
    COMPREPLY+=($(compgen -f -- "${COMP_WORDS[1]}"))
  fi
}
complete -o default -F _rewrite rewrite
`
	zshCompletion = `#compdef rewrite
_rewrite() {
  local -a found
  found=(${(f)"$(${words[1]} completion --words -- "${(@)words[2,CURRENT]}" 2>/dev/null)"})
  compadd -a found
  if (( CURRENT == 2 || ! $#found )); then _files; fi
}
if [[ $funcstack[1] == _rewrite ]]; then _rewrite "$@"; else compdef _rewrite rewrite; fi
`
	fishCompletion = `function __rewrite_words
  set -l words (commandline -opc)
  set -l current (commandline -ct)
  rewrite completion --words -- $words[2..-1] "$current" 2>/dev/null
end
complete -c rewrite -a '(__rewrite_words)'
`
	powershellCompletion = `Register-ArgumentCompleter -Native -CommandName rewrite -ScriptBlock {
  param($word, $command, $cursor)
  $words = @($command.CommandElements | Select-Object -Skip 1 | ForEach-Object { "$_" })
  if ($word -eq '') { $words += ' ' }
  rewrite completion --words '--' @words
}
`
)

var shells = []string{"bash", "zsh", "fish", "powershell"}

func completionCommand() *command {
	return &command{
		name: "completion", arguments: "SHELL",
		summary: "Print the completion script for bash, zsh, fish or powershell",
		examples: `source <(rewrite completion bash)
			rewrite completion fish > ~/.config/fish/completions/rewrite.fish`,
		setup: func(flags *pflag.FlagSet) action {
			words := flags.Bool("words", false, "complete the last of the arguments, as the scripts ask")
			return func(s *session, args []string) error {
				if *words {
					for _, word := range completions(args) {
						s.printf("%s\n", word)
					}
					return nil
				}
				shell, err := s.oneArgument(args)
				if err != nil {
					return err
				}
				i := slices.Index(shells, shell)
				if i < 0 {
					return usageError("there is no completion for %s", shell).Hintf("the shells are %s", strings.Join(shells, ", "))
				}
				s.printf("%s", []string{bashCompletion, zshCompletion, fishCompletion, powershellCompletion}[i])
				return nil
			}
		},
	}
}

// completions returns what the last of words may grow into, file names aside.
func completions(words []string) []string {
	if len(words) == 0 {
		return nil
	}
	before, last, lead := words[:len(words)-1], strings.TrimSpace(words[len(words)-1]), ""
	var found []string
	switch flag, value, joined := strings.Cut(last, "="); {
	case last == "=": // bash makes a word of the sign
		found, last = usualValues(before), ""
	case len(before) > 0 && before[len(before)-1] == "=":
		found = usualValues(before[:len(before)-1])
	case joined:
		found, last, lead = usualValues(append(slices.Clip(before), flag)), value, flag+"="
	default:
		found = candidates(before, last)
	}
	var completed []string
	for _, word := range found {
		if strings.HasPrefix(word, last) {
			completed = append(completed, lead+word)
		}
	}
	return completed
}

// commandOf returns the command that words start with, and its flags.
func commandOf(words []string) (*command, *pflag.FlagSet) {
	c := commands()[0]
	if len(words) > 0 && commandNamed(words[0]) != nil {
		c = commandNamed(words[0])
	}
	flags, _ := c.flags(new(session))
	return c, flags
}

// lastFlag returns the flag that is the last of words, or nil.
func lastFlag(words []string) *pflag.Flag {
	if len(words) == 0 || !strings.HasPrefix(words[len(words)-1], "--") {
		return nil
	}
	_, flags := commandOf(words)
	return flags.Lookup(strings.TrimPrefix(words[len(words)-1], "--"))
}

// usualValues returns the usual values of the flag that is the last of words.
func usualValues(words []string) []string {
	flag := lastFlag(words)
	if flag == nil {
		return nil
	}
	if value, ok := flag.Value.(*choice); ok {
		return value.choices
	}
	return flag.Annotations[suggestions]
}

func candidates(before []string, last string) (words []string) {
	c, flags := commandOf(before)
	if strings.HasPrefix(last, "-") {
		flags.VisitAll(func(f *pflag.Flag) {
			if !f.Hidden {
				words = append(words, "--"+f.Name)
			}
		})
		return words
	}
	if len(before) == 0 {
		return commandNames()
	}
	if flag := lastFlag(before); flag != nil && flag.NoOptDefVal == "" {
		return usualValues(before)
	}
	switch c.name {
	case "help":
		return commandNames()
	case "rules":
		return languages.Names()
	case "examples":
		return examples.Names()
	case "completion":
		return shells
	}
	return nil
}

// suggestions is the annotation that lists a flag's usual values.
const suggestions = "suggestions"
