package maude

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Completions returns the words that could replace the last word of a typed line.
func (s *Session) Completions(line string) []string {
	cut := strings.LastIndexByte(line, ' ') + 1
	earlier, word := strings.Fields(line[:cut]), line[cut:]
	var candidates []string
	switch {
	case len(earlier) == 0 && word == "":
	case len(earlier) == 0:
		candidates = strings.Fields("reduce rewrite frewrite erewrite srewrite dsrewrite continue search match xmatch " +
			"parse select show set trace print load sload quit fmod mod smod fth th sth view")
	case len(earlier) == 1 && slices.Contains([]string{"load", "sload", "in", "cd"}, earlier[0]):
		return s.paths(word)
	case earlier[0] == "set":
		candidates = s.settings.nextWords(earlier[1:])
	case len(earlier) == 1 && earlier[0] == "show":
		candidates = strings.Fields("module modules view views all desugared sorts kinds summary ops vars mbs eqs rls strats sds path search")
	case earlier[0] == "show" && earlier[1] == "view":
		candidates = s.database.ViewNames()
	case word != "" || slices.Contains([]string{"select", "show"}, earlier[0]) || earlier[len(earlier)-1] == "in":
		candidates = s.database.ModuleNames()
	}
	candidates = slices.DeleteFunc(slices.Clone(candidates), func(candidate string) bool { return !strings.HasPrefix(candidate, word) })
	slices.Sort(candidates)
	if candidates = slices.Compact(candidates); len(candidates) == 1 {
		candidates[0] += " "
	}
	return candidates
}

// nextWords returns the words that can follow earlier ones in a set command.
func (s *settings) nextWords(earlier []string) []string {
	var next []string
	for name := range maps.Keys(s.switches()) {
		switch words := strings.Fields(name); {
		case slices.Equal(words, earlier):
			next = append(next, "on", "off")
		case len(words) > len(earlier) && slices.Equal(words[:len(earlier)], earlier):
			next = append(next, words[len(earlier)])
		}
	}
	return next
}

// paths returns the folders and Maude files whose paths start with prefix.
func (s *Session) paths(prefix string) []string {
	folder, start := filepath.Split(prefix)
	entries, _ := os.ReadDir(within(s.files.folder, folder+".")) // an unreadable folder offers nothing
	var paths []string
	for _, entry := range entries {
		switch name := entry.Name(); {
		case !strings.HasPrefix(name, start) || name[0] == '.':
		case entry.IsDir():
			paths = append(paths, folder+name+"/")
		case strings.EqualFold(filepath.Ext(name), ".maude"):
			paths = append(paths, folder+name)
		}
	}
	return paths
}
