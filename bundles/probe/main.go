// The probe is the run tool of every probe bundle. It reports what the runtime gave it, then follows its plan.
package main

import (
	"fmt"
	"os"
)

// Exit status for a fault of the probe itself. No plan uses it.
const probeFault = 97

func main() {
	launch := newLaunch()
	launch.mark("begin")
	plan, err := readPlan()
	if err != nil {
		fmt.Fprintln(os.Stderr, "probe:", err)
		os.Exit(probeFault)
	}
	behaviour := plan.behaviourFor(os.Getenv("CNAB_ACTION"))
	report := observe(plan)
	report.Behaviour = behaviour
	// The suite knows these, and they may have megabytes.
	report.Behaviour.Write, report.Behaviour.Links = nil, nil
	report.Problems = behaviour.writeFiles()
	stop := behaviour.listenForStop()
	launch.send(report, os.Stdout)
	if behaviour.mayFail() {
		// Of an image that fails, some runtimes show the standard error alone.
		launch.send(report, os.Stderr)
	}
	behaviour.finish(launch, stop)
}
