// A host program for the cnab-go library. It takes a verb as its argument and a request on standard input.
package main

import (
	"encoding/json"
	"fmt"
	"os"
	"runtime/debug"

	"github.com/cnabio/cnab-go/action"
	"github.com/cnabio/cnab-go/bundle"
)

const (
	library = "github.com/cnabio/cnab-go"

	exitRefused = 1
	// Status 2 is a Go panic.
	exitHostBroken = 3
)

type request struct {
	Home         string            `json:"home"`
	Installation string            `json:"installation"`
	Action       string            `json:"action"`
	Bundle       string            `json:"bundle"`
	Parameters   map[string]any    `json:"parameters"`
	Credentials  map[string]string `json:"credentials"`
	BundleName   string            `json:"bundleName"`
	Image        string            `json:"image"`
	Cluster      cluster           `json:"cluster"`
}

func main() {
	var r request
	must(json.NewDecoder(os.Stdin).Decode(&r))
	switch verb := os.Args[len(os.Args)-1]; verb {
	case "describe":
		reply(describe())
	case "run":
		if err := run(r); err != nil {
			fmt.Fprintln(os.Stderr, "Error:", err)
			os.Exit(exitRefused)
		}
	case "state":
		reply(openStore(r.Home).history(r.Installation))
	case "list":
		reply(list(openStore(r.Home), r.BundleName))
	default:
		driverVerb(verb, r)
	}
}

func describe() map[string]any {
	_, cancels := any(action.Action{}).(cancellableRunner)
	return map[string]any{
		"release":    release(),
		"core":       bundle.CNABSpecVersion,
		"cancels":    cancels,
		"claimStore": libraryStores,
	}
}

// release is empty when the library comes from a local folder.
func release() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, module := range info.Deps {
			if module.Path == library && module.Replace == nil {
				return module.Version
			}
		}
	}
	return ""
}

func reply(document any) {
	must(json.NewEncoder(os.Stdout).Encode(document))
}

// must ends the program for trouble of the host's own, which is no verdict of the library.
func must(err error) {
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(exitHostBroken)
	}
}
