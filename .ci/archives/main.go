// Archives builds the release archives. It is a Go program so that it needs neither
// tar nor zip.
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"cmp"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const allTargets = "linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64"

func main() {
	log.SetFlags(0)
	root := flag.String("root", ".", "the repository")
	flag.Parse()
	version := cmp.Or(flag.Arg(0), describe(*root))
	if err := release(*root, version, cmp.Or(flag.Arg(1), filepath.Join(*root, "dist"))); err != nil {
		log.Fatal("release: ", err)
	}
}

func describe(root string) string {
	out, _ := exec.Command("git", "-C", root, "describe", "--tags", "--always", "--dirty").Output() // none outside a clone
	name := cmp.Or(strings.TrimSpace(string(out)), "devel")
	if !strings.HasPrefix(name, "v") {
		return "v0.0.0-" + name
	}
	return name
}

func release(root, version, folder string) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	var sums bytes.Buffer
	for target := range strings.FieldsSeq(cmp.Or(os.Getenv("TARGETS"), allTargets)) {
		name, data, err := archive(root, version, target)
		if err == nil {
			err = writeWhole(filepath.Join(folder, name), data)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(data), name)
		fmt.Println(filepath.Join(folder, name))
	}
	return writeWhole(filepath.Join(folder, "SHA256SUMS"), sums.Bytes())
}

func writeWhole(path string, data []byte) error {
	if err := os.WriteFile(path+".part", data, 0o666); err != nil {
		return errors.Join(err, os.Remove(path+".part"))
	}
	return os.Rename(path+".part", path)
}

// archive returns one folder, packed, with the binary and the manual.
func archive(root, version, target string) (name string, data []byte, err error) {
	system, processor, _ := strings.Cut(target, "/")
	name = fmt.Sprintf("rewrite-%s-%s-%s", version, system, processor)
	stage, err := os.MkdirTemp("", "rewrite-release-")
	if err != nil {
		return "", nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(stage)) }()
	folder := filepath.Join(stage, name)
	build := exec.Command("go", "build", "-trimpath", "-ldflags", "-s -w -X main.release="+version, "-o", folder+"/", "./cmd/rewrite")
	build.Dir, build.Stderr = root, os.Stderr
	build.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+processor)
	if err := errors.Join(build.Run(), copyManual(root, folder)); err != nil {
		return "", nil, err
	}
	var packed bytes.Buffer
	if system == "windows" {
		w := zip.NewWriter(&packed)
		err = errors.Join(w.AddFS(os.DirFS(stage)), w.Close())
		return name + ".zip", packed.Bytes(), err
	}
	compressed := gzip.NewWriter(&packed)
	w := tar.NewWriter(compressed)
	err = errors.Join(w.AddFS(os.DirFS(stage)), w.Close(), compressed.Close())
	return name + ".tar.gz", packed.Bytes(), err
}

func copyManual(root, folder string) error {
	pages, err := fs.Glob(os.DirFS(root), "docs/*.*")
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Join(folder, "docs"), 0o777); err != nil {
		return err
	}
	for _, page := range append(pages, "README.md") {
		if strings.HasSuffix(page, ".go") {
			continue
		}
		data, err := os.ReadFile(filepath.Join(root, page))
		if err == nil {
			err = os.WriteFile(filepath.Join(folder, page), data, 0o666)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
