//go:build !kubernetes

package main

import (
	"fmt"

	"github.com/cnabio/cnab-go/driver"
	"github.com/cnabio/cnab-go/driver/docker"
)

type cluster struct{}

// newDriver also gives what to do before the launch, and after a failure.
func newDriver(request) (engine driver.Driver, prepare func(), explain func(error)) {
	local := &docker.Driver{}
	// The driver applies its defaults, such as removing the container, only when it is configured.
	local.SetConfig(map[string]string{})
	return local, func() {}, func(error) {}
}

func driverVerb(verb string, _ request) {
	must(fmt.Errorf("unknown verb %q", verb))
}
