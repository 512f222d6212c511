package main

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"syscall"
)

// Bounds for runtimes that mount much of their host. The plan's own paths are always read.
const (
	maxFileBytes  = 4 << 20
	maxTotalBytes = 10 << 20
	maxEntries    = 2000
	maxDepth      = 12
)

var kernelFolders = []string{"/proc", "/sys", "/dev"}

// Values are []byte, which JSON carries as base64, so that they arrive byte for byte.
type report struct {
	Image       string          `json:"image"`
	Arguments   []string        `json:"arguments"`
	UID         int             `json:"uid"`
	GID         int             `json:"gid"`
	Environment [][]byte        `json:"environment"`
	Files       map[string]file `json:"files"`
	Behaviour   behaviour       `json:"behaviour"`
	Problems    []string        `json:"problems,omitempty"`
}

type file struct {
	Content   []byte `json:"content,omitempty"`
	Mode      uint32 `json:"mode"`
	UID       uint32 `json:"uid"`
	GID       uint32 `json:"gid"`
	Readable  bool   `json:"readable"`
	Truncated bool   `json:"truncated,omitempty"`
}

type scan struct {
	files   map[string]file
	own     []string
	entries int
	bytes   int
}

func observe(p plan) report {
	r := report{Image: p.Image, Arguments: os.Args, UID: os.Geteuid(), GID: os.Getegid(), Environment: [][]byte{}}
	for _, variable := range os.Environ() {
		r.Environment = append(r.Environment, []byte(variable))
	}
	s := scan{files: map[string]file{}, own: p.Own}
	// A folder may be searchable but not listable, so a walk alone could miss these.
	for _, path := range append(p.Watch, "/") {
		s.visit(path, nil)
	}
	r.Files = s.files
	return r
}

// visit follows links, because runtimes on Kubernetes deliver files through them.
func (s *scan) visit(path string, ancestors []fs.FileInfo) {
	if _, seen := s.files[path]; seen || slices.Contains(s.own, path) {
		return
	}
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrPermission):
		s.files[path] = file{}
	case err != nil:
	case info.Mode().IsRegular():
		s.files[path] = s.read(path, info)
	case info.IsDir():
		s.walk(path, info, ancestors)
	}
}

func (s *scan) walk(path string, info fs.FileInfo, ancestors []fs.FileInfo) {
	target, _ := filepath.EvalSymlinks(path)
	isLoop := slices.ContainsFunc(ancestors, func(a fs.FileInfo) bool { return os.SameFile(a, info) })
	if isLoop || len(ancestors) > maxDepth || slices.Contains(kernelFolders, target) {
		return
	}
	entries, _ := os.ReadDir(path)
	for _, entry := range entries {
		if s.entries++; s.entries > maxEntries {
			return
		}
		s.visit(filepath.Join(path, entry.Name()), append(ancestors, info))
	}
}

func (s *scan) read(path string, info fs.FileInfo) file {
	f := file{Mode: uint32(info.Mode().Perm())}
	if owner, ok := info.Sys().(*syscall.Stat_t); ok {
		f.UID, f.GID = owner.Uid, owner.Gid
	}
	handle, err := os.Open(path)
	if err != nil {
		return f
	}
	defer handle.Close()
	limit := int64(min(maxFileBytes, maxTotalBytes-s.bytes))
	f.Content, err = io.ReadAll(io.LimitReader(handle, limit))
	f.Readable, f.Truncated = err == nil, info.Size() > limit
	f.Content = withoutFrames(f.Content)
	s.bytes += len(f.Content)
	return f
}
