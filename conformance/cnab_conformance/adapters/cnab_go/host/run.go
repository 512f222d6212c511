package main

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/cnabio/cnab-go/action"
	"github.com/cnabio/cnab-go/bundle"
	"github.com/cnabio/cnab-go/bundle/loader"
	"github.com/cnabio/cnab-go/claim"
	"github.com/cnabio/cnab-go/driver"
	"github.com/cnabio/cnab-go/packager"
	"github.com/cnabio/cnab-go/valuesource"
)

func run(r request) error {
	b, err := loadBundle(r.Bundle)
	if err != nil {
		return err
	}
	if err := b.Validate(); err != nil {
		return err
	}
	// The library knows no extension, so only its caller can say which are supported.
	for _, name := range b.RequiredExtensions {
		fmt.Fprintf(os.Stderr, "Warning: the required extension %q is not supported\n", name)
	}
	values, err := bundle.ValuesOrDefaults(r.Parameters, b, r.Action)
	if err != nil {
		return err
	}
	records := openStore(r.Home)
	c, err := nextClaim(records, r, b, values)
	if err != nil {
		return err
	}
	return execute(r, records, c)
}

func loadBundle(path string) (*bundle.Bundle, error) {
	if !strings.HasSuffix(path, ".tgz") {
		return loader.NewLoader().Load(path)
	}
	folder, err := os.MkdirTemp("", "cnab-go-host-")
	must(err)
	defer os.RemoveAll(folder)
	importer := packager.Importer{Source: path, Destination: folder, Loader: loader.NewLoader()}
	_, b, err := importer.Unzip()
	return b, err
}

func readCredentials(paths map[string]string) valuesource.Set {
	secrets := valuesource.Set{}
	for name, path := range paths {
		content, err := os.ReadFile(path)
		must(err)
		secrets[name] = string(content)
	}
	return secrets
}

func nextClaim(records store, r request, b *bundle.Bundle, values map[string]any) (claim.Claim, error) {
	if claims := records.claims(r.Installation); len(claims) > 0 {
		return claims[len(claims)-1].NewClaim(r.Action, *b, values)
	}
	if r.Action != claim.ActionInstall && !b.Actions[r.Action].Stateless {
		return claim.Claim{}, fmt.Errorf("there is no installation %q", r.Installation)
	}
	return claim.New(r.Installation, r.Action, *b, values)
}

func execute(r request, records store, c claim.Claim) error {
	engine, prepare, explain := newDriver(r)
	recorded := !c.Bundle.Actions[c.Action].Stateless

	// The library calls this after its last check, so an action that it refuses leaves no claim.
	beforeLaunch := func(operation *driver.Operation) error {
		operation.Out = os.Stdout
		prepare()
		if recorded {
			return records.begin(c)
		}
		return nil
	}
	outcome, result, err := runAction(action.Action{Driver: engine}, c, readCredentials(r.Credentials), beforeLaunch)
	if err != nil {
		return err
	}
	failure := outcome.Error
	if failure != nil {
		explain(failure)
	}
	if recorded {
		// Otherwise the library's store would repeat the failure among its own errors.
		outcome.Error = nil
		return errors.Join(failure, records.finish(c, result, outcome))
	}
	return failure
}
