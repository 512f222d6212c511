// Runs one action of ./bundle.json with the cnab-go library, to show a finding without the suite.
//
//	try NAME ACTION [PARAMETERS_AS_JSON [CREDENTIALS_AS_JSON]]
package main

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"os/signal"

	"github.com/cnabio/cnab-go/action"
	"github.com/cnabio/cnab-go/bundle"
	"github.com/cnabio/cnab-go/bundle/loader"
	"github.com/cnabio/cnab-go/claim"
	"github.com/cnabio/cnab-go/driver"
	"github.com/cnabio/cnab-go/driver/docker"
	"github.com/cnabio/cnab-go/valuesource"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) < 3 {
		log.Fatal("usage: try NAME ACTION [PARAMETERS_AS_JSON [CREDENTIALS_AS_JSON]]")
	}
	args := append(os.Args[1:], "{}", "{}")
	var given map[string]interface{}
	var credentials valuesource.Set
	check("parameters", json.Unmarshal([]byte(args[2]), &given))
	check("credentials", json.Unmarshal([]byte(args[3]), &credentials))

	b, err := loader.NewLoader().Load("bundle.json")
	check("Load", err)
	check("Validate", b.Validate())
	values, err := bundle.ValuesOrDefaults(given, b, args[1])
	check("ValuesOrDefaults", err)
	c, err := claim.New(args[0], args[1], *b, values)
	check("claim.New", err)

	engine := &docker.Driver{}
	engine.SetConfig(map[string]string{})
	outcome, result, err := action.Action{Driver: engine}.Run(untilInterrupt(), c, credentials, showOutput)
	check("Run", err)
	fmt.Println("status:", result.Status)
	for name, value := range outcome.Outputs {
		fmt.Printf("output %s: %q\n", name, value)
	}
	check("the action", outcome.Error)
}

func showOutput(operation *driver.Operation) error {
	operation.Out = os.Stdout
	return nil
}

func untilInterrupt() context.Context {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	go func() {
		<-ctx.Done()
		stop()
	}()
	return ctx
}

func check(step string, err error) {
	if err != nil {
		log.Fatalf("error from %s: %v", step, err)
	}
}
