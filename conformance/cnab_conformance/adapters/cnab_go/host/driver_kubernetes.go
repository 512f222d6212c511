//go:build kubernetes

package main

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/cnabio/cnab-go/driver"
	"github.com/cnabio/cnab-go/driver/kubernetes"
	core "k8s.io/api/core/v1"
)

var pastItsDeadline = regexp.MustCompile(`job (\S+) failed: .*deadline`)

// newDriver also gives what to do before the launch, and after a failure.
func newDriver(r request) (engine driver.Driver, prepare func(), explain func(error)) {
	c := r.Cluster.connected()
	jobs, err := kubernetes.New(c.Namespace, "", userConfig())
	must(err)
	jobs.Labels = []string{scenarioLabel + "=" + c.Scenario, actionLabel + "=" + c.Volume}
	jobs.JobVolumeName, jobs.JobVolumePath = c.Volume, c.Folder
	jobs.ActiveDeadlineSeconds = c.Deadline
	return jobs, c.makeVolume, c.requireNoFaultOfItsOwn
}

// requireNoFaultOfItsOwn ends the host if the cluster is gone, or never came to the Job's pod.
func (c *cluster) requireNoFaultOfItsOwn(failure error) {
	c.requireNamespace()
	job := pastItsDeadline.FindStringSubmatch(failure.Error())
	if job == nil {
		return
	}
	events := c.eventsOf(job[1])
	wasTried := func(event core.Event) bool {
		return slices.Contains([]string{"Started", "Failed", "InspectFailed"}, event.Reason)
	}
	if !slices.ContainsFunc(events, wasTried) {
		must(fmt.Errorf("the cluster started no pod in %d seconds; try fewer workers (-n)%s", c.Deadline, warningIn(events)))
	}
}

func driverVerb(verb string, r request) {
	c := r.Cluster.connected()
	switch verb {
	case "setup":
		c.requirePermissions()
		c.makeNamespace()
		c.makeVolume()
		c.tryJob(r.Image)
	case "running":
		reply(c.isRunning())
	case "secrets":
		reply(c.secrets())
	case "cleanup":
		c.removeAll(scenarioLabel + "=" + c.Scenario)
	case "teardown":
		c.removeNamespace()
	default:
		must(fmt.Errorf("unknown verb %q", verb))
	}
}
