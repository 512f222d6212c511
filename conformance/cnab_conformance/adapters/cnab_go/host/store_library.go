//go:build claimstore

// Storage for releases that have a claim store of their own.

package main

import (
	"errors"

	"github.com/cnabio/cnab-go/action"
	"github.com/cnabio/cnab-go/claim"
	"github.com/cnabio/cnab-go/driver"
	"github.com/cnabio/cnab-go/utils/crud"
)

const libraryStores = true

type store struct {
	provider claim.Provider
}

func openStore(home string) store {
	files := crud.NewFileSystemStore(home, claim.NewClaimStoreFileExtensions())
	return store{claim.NewClaimStore(crud.NewBackingStore(files), nil, nil)}
}

func (s store) installations() []string {
	names, err := s.provider.ListInstallations()
	must(err)
	return names
}

func (s store) claims(installation string) []claim.Claim {
	// The store makes a path of the name, and can hold none that the library refuses.
	if !claim.ValidName.MatchString(installation) {
		return nil
	}
	claims, err := s.provider.ReadAllClaims(installation)
	if !errors.Is(err, claim.ErrInstallationNotFound) {
		must(err)
	}
	return claims
}

func (s store) history(installation string) history {
	h := emptyHistory()
	h.Claims = append(h.Claims, s.claims(installation)...)
	if len(h.Claims) == 0 {
		return h
	}
	for _, c := range h.Claims {
		results, err := s.provider.ReadAllResults(c.ID)
		must(err)
		h.Results = append(h.Results, results...)
		for _, result := range results {
			s.readOutputs(c, result, h.Outputs)
		}
	}
	return h
}

// readOutputs asks for each by name. The store's list of them garbles some names, and then fails to read those.
func (s store) readOutputs(c claim.Claim, result claim.Result, latest map[string][]byte) {
	for name := range c.Bundle.Outputs {
		output, err := s.provider.ReadOutput(c, result, name)
		if !errors.Is(err, claim.ErrOutputNotFound) {
			must(err)
			latest[name] = append([]byte{}, output.Value...)
		}
	}
}

func (s store) begin(c claim.Claim) error {
	return action.Action{Claims: s.provider}.SaveInitialClaim(c, claim.StatusRunning)
}

func (s store) finish(c claim.Claim, result claim.Result, outcome driver.OperationResult) error {
	return action.Action{Claims: s.provider, SaveAllOutputs: true}.SaveOperationResult(outcome, c, result)
}
