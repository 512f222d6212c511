//go:build !claimstore

// Storage for releases that have none: the library's documents, unchanged, in one file.

package main

import (
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"sort"

	"github.com/cnabio/cnab-go/claim"
	"github.com/cnabio/cnab-go/driver"
)

const libraryStores = false

type store struct {
	path      string
	histories map[string]history
}

func openStore(home string) store {
	s := store{filepath.Join(home, "installations.json"), map[string]history{}}
	content, err := os.ReadFile(s.path)
	if !errors.Is(err, fs.ErrNotExist) {
		must(err)
		must(json.Unmarshal(content, &s.histories))
	}
	return s
}

func (s store) installations() []string {
	var names []string
	for name := range s.histories {
		names = append(names, name)
	}
	sort.Strings(names)
	return names
}

func (s store) claims(installation string) []claim.Claim {
	return s.history(installation).Claims
}

func (s store) history(installation string) history {
	if h, ok := s.histories[installation]; ok {
		return h
	}
	return emptyHistory()
}

func (s store) begin(c claim.Claim) error {
	h := s.history(c.Installation)
	h.Claims = append(h.Claims, c)
	s.save(c.Installation, h)
	return nil
}

func (s store) finish(c claim.Claim, result claim.Result, outcome driver.OperationResult) error {
	h := s.history(c.Installation)
	h.Results = append(h.Results, result)
	for name, value := range outcome.Outputs {
		h.Outputs[name] = []byte(value)
	}
	s.save(c.Installation, h)
	return nil
}

func (s store) save(installation string, h history) {
	s.histories[installation] = h
	content, err := json.Marshal(s.histories)
	must(err)
	must(os.WriteFile(s.path, content, 0o600))
}
