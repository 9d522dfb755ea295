package maude

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/prelude"
	"github.com/rewrite/rewrite/rules/syntax"
)

const (
	maxLoadDepth = 100
	// maxLoads stops files that each load the next one twice, which no depth bounds.
	maxLoads = 10_000
)

// files is what a session knows of the files that it reads.
type files struct {
	folder string            // where relative paths start; "" is the working directory
	pushed []string          // by pushd
	open   []*source.File    // those being read, outermost first
	texts  map[string]string // of each file that has been read, by its identity, for sload
	loads  int               // since the outermost file was opened
	ended  bool              // eof has been read
}

// identity returns a name that every path to a file shares.
func identity(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}

// include reads file, with its folder as the start of relative paths.
func (s *Session) include(ctx context.Context, file *source.File) error {
	f := &s.files
	if f.texts == nil {
		f.texts = map[string]string{}
	}
	if len(f.open) == 0 {
		f.loads = 0
	}
	folder, prompted := f.folder, s.prompted
	f.texts[identity(file.Name)], f.open, f.folder, s.prompted = file.Text, append(f.open, file), filepath.Dir(file.Name), false
	defer func() { f.open, f.folder, s.prompted = f.open[:len(f.open)-1], folder, prompted }()
	return s.read(ctx, syntax.NewReader(file))
}

// load is load, in and sload, which passes over a file that has not changed.
func (c *command) load(ctx context.Context) error {
	file := c.findFile()
	if file == nil {
		return nil
	}
	if file.IsBlank() {
		c.ok(source.Warningf(c.here(), "%s is empty", file.Name))
		return nil
	}
	if c.options.Vet != nil {
		if mistake := c.options.Vet(file); mistake != nil {
			c.ok(mistake)
			return nil
		}
	}
	f, id := &c.files, identity(file.Name)
	if text, read := f.texts[id]; read && c.Name == "sload" && text == file.Text {
		return nil
	}
	if i := slices.IndexFunc(f.open, func(open *source.File) bool { return identity(open.Name) == id }); i >= 0 {
		var cycle []string
		for _, open := range f.open[i:] {
			cycle = append(cycle, open.Name)
		}
		c.ok(source.Errorf(c.here(), "%s is already being loaded: %s loads %s", file.Name, strings.Join(cycle, " loads "), file.Name).
			Hintf("remove one of these loads, or write sload, which reads a file only once"))
		return nil
	}
	switch f.loads++; {
	case len(f.open) >= maxLoadDepth:
		c.ok(source.Errorf(c.here(), "loads are nested more than %d deep", maxLoadDepth))
	case len(f.open) > 0 && f.loads == maxLoads+1:
		c.ok(source.Errorf(c.here(), "more than %d files are loaded, so this and later loads are skipped", maxLoads).
			Hintf("sload reads a file only once"))
	case len(f.open) == 0 || f.loads <= maxLoads:
		return c.include(ctx, file)
	}
	return nil
}

// path returns the rest of the line as a file's name, without quotes, comment or period.
func (c *command) path() string {
	text := strings.TrimSpace(c.peek(0))
	if quoted, ok := strings.CutPrefix(text, `"`); ok {
		text, _, _ = strings.Cut(quoted, `"`)
	} else {
		for _, comment := range []string{" ***", " ---", "\t***", "\t---"} {
			text, _, _ = strings.Cut(text, comment)
		}
		text = strings.TrimSpace(text)
		if words := strings.Fields(text); len(words) > 1 && words[len(words)-1] == "." {
			text = strings.TrimSpace(strings.TrimSuffix(text, "."))
		}
		text = strings.ReplaceAll(text, `\ `, " ")
	}
	if rest, ok := strings.CutPrefix(text, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	return text
}

func within(folder, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(folder, path)
}

// findFile looks beside the file being read, then among the built-in libraries,
// then in the folders of MAUDE_LIB. It returns nil if there is nothing to read.
func (c *command) findFile() *source.File {
	name := c.path()
	if name == "" {
		c.ok(source.Errorf(c.Span, "%s needs the name of a file", c.Name))
		return nil
	}
	file, err := c.readFile(within(c.files.folder, name))
	if missing(err) || errors.Is(err, source.ErrConfined) {
		if library, text, ok := prelude.Library(name); ok {
			return source.New(library, text)
		}
		if strings.TrimSuffix(name, ".maude") == "prelude" {
			c.loadPrelude()
			return nil
		}
	}
	for _, folder := range filepath.SplitList(os.Getenv("MAUDE_LIB")) {
		if missing(err) {
			if found, failure := c.readFile(within(folder, name)); failure == nil {
				return found
			}
		}
	}
	if missing(err) {
		c.ok(c.noSuchFile(name))
	} else if err != nil {
		c.ok(source.Errorf(c.here(), "%v", err))
	}
	return file
}

// loadPrelude is the load of a prelude that is built in.
func (c *command) loadPrelude() {
	if c.options.NoPrelude && len(c.database.ModuleNames()) == 0 {
		c.database, c.current = syntax.NewDatabase(), prelude.Selected
	}
}

func missing(err error) bool {
	return errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR)
}

// readFile reads path, or path with one of the extensions that Maude adds.
func (c *command) readFile(path string) (*source.File, error) {
	file, first := c.options.Confine.Read(path)
	for _, extension := range []string{".maude", ".fm", ".obj", ".MAUDE"} {
		if first == nil {
			break
		}
		if found, err := c.options.Confine.Read(path + extension); err == nil || missing(first) && !missing(err) {
			return found, err
		}
	}
	return file, first
}

func (c *command) noSuchFile(name string) *source.Diagnostic {
	base := strings.TrimSuffix(filepath.Base(name), ".maude")
	switch {
	case strings.HasPrefix(base, "full-maude"):
		return source.Errorf(c.here(), "Full Maude is not supported")
	case slices.Contains([]string{"socket", "process", "time", "prng", "smt", "linear", "term-order", "metaInterpreter"}, strings.TrimSuffix(name, ".maude")):
		return source.Errorf(c.here(), "Maude's library %s is not supported", base)
	}
	path := within(c.files.folder, name)
	d := source.Errorf(c.here(), "there is no file %s to load", path)
	if _, _, ok := prelude.Library(base); ok {
		return d.Hintf("the built-in library needs no path: load %s", base)
	}
	if c.options.Confine == (source.Confinement{}) {
		entries, _ := os.ReadDir(filepath.Dir(path)) // without them there is no hint
		var names []string
		for _, entry := range entries {
			names = append(names, strings.TrimSuffix(entry.Name(), ".maude"))
		}
		if nearest, ok := source.Nearest(base, names); ok {
			d.Hintf("did you mean %s?", nearest)
		}
	}
	return d
}

// navigate is cd, pushd, popd and pwd. They move only where load looks.
func (c *command) navigate() {
	f := &c.files
	switch c.Name {
	case "pwd":
		c.print(identity(f.folder), "\n")
	case "popd":
		if len(f.pushed) == 0 {
			c.report(source.Warningf(c.Span, "popd follows no pushd"))
			return
		}
		f.folder, f.pushed = f.pushed[len(f.pushed)-1], f.pushed[:len(f.pushed)-1]
	default:
		folder := within(f.folder, c.path())
		if c.options.Confine == (source.Confinement{}) { // or else it would tell what lies outside
			if info, err := os.Stat(folder); err != nil || !info.IsDir() {
				c.ok(source.Errorf(c.here(), "there is no folder %s", folder))
				return
			}
		}
		if c.Name == "pushd" {
			f.pushed = append(f.pushed, f.folder)
		}
		f.folder = folder
	}
}
