package prelude

import (
	"embed"
	"strings"
)

//go:embed library
var libraries embed.FS

// Library returns what `load name` reads when no such file is on disk, and a file name
// for messages. The extension .maude is optional. The text is an ordinary Maude file.
func Library(name string) (file, text string, ok bool) {
	base := strings.TrimSuffix(name, ".maude") + ".maude"
	data, err := libraries.ReadFile("library/" + base)
	if err != nil {
		return "", "", false
	}
	return "prelude/" + base, string(data), true
}
