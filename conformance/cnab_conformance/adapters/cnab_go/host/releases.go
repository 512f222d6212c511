// The call whose signature differs between releases of the library.

package main

import (
	"context"
	"errors"
	"os"
	"os/signal"

	"github.com/cnabio/cnab-go/action"
	"github.com/cnabio/cnab-go/claim"
	"github.com/cnabio/cnab-go/driver"
	"github.com/cnabio/cnab-go/valuesource"
)

type cancellableRunner interface {
	Run(context.Context, claim.Claim, valuesource.Set, ...action.OperationConfigFunc) (driver.OperationResult, claim.Result, error)
}

type plainRunner interface {
	Run(claim.Claim, valuesource.Set, ...action.OperationConfigFunc) (driver.OperationResult, claim.Result, error)
}

func runAction(a action.Action, c claim.Claim, secrets valuesource.Set, configure action.OperationConfigFunc) (driver.OperationResult, claim.Result, error) {
	if runner, ok := any(a).(cancellableRunner); ok {
		ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
		defer stop()
		return runner.Run(ctx, c, secrets, configure)
	}
	runner, ok := any(a).(plainRunner)
	if !ok {
		must(errors.New("the host does not know this release's action.Run"))
	}
	return runner.Run(c, secrets, configure)
}
