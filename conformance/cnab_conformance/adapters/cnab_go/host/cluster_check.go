//go:build kubernetes

// Finds out, without the driver, whether the cluster can do all that a run needs.

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	authorization "k8s.io/api/authorization/v1"
	batch "k8s.io/api/batch/v1"
	core "k8s.io/api/core/v1"
	meta "k8s.io/apimachinery/pkg/apis/meta/v1"
	authorizationclient "k8s.io/client-go/kubernetes/typed/authorization/v1"
)

// A warning may pass, such as that of a service account that is not there yet.
const warningGrace = 5 * time.Second

var permissions = []struct {
	group, resource, part, verbs string
	isGlobal                     bool
}{
	{resource: "namespaces", verbs: "create get delete", isGlobal: true},
	{resource: "persistentvolumes", verbs: "create get deletecollection", isGlobal: true},
	{resource: "persistentvolumeclaims", verbs: "create get deletecollection"},
	{resource: "secrets", verbs: "create list delete deletecollection"},
	{resource: "pods", verbs: "list watch deletecollection"},
	{resource: "pods", part: "log", verbs: "get"},
	{resource: "events", verbs: "list"},
	{group: "batch", resource: "jobs", verbs: "create watch delete deletecollection"},
}

// requirePermissions asks first, since the driver's users would see a missing one only as a failed action.
func (c *cluster) requirePermissions() {
	reviews := authorizationclient.NewForConfigOrDie(c.config).SelfSubjectAccessReviews()
	var lacking []string
	for _, needed := range permissions {
		for _, verb := range strings.Fields(needed.verbs) {
			asked := &authorization.ResourceAttributes{Verb: verb, Group: needed.group, Resource: needed.resource, Subresource: needed.part}
			if !needed.isGlobal {
				asked.Namespace = c.Namespace
			}
			review := &authorization.SelfSubjectAccessReview{Spec: authorization.SelfSubjectAccessReviewSpec{ResourceAttributes: asked}}
			review, err := reviews.Create(always, review, meta.CreateOptions{})
			mustDo("reach the Kubernetes cluster", err)
			if !review.Status.Allowed {
				lacking = append(lacking, verb+" "+strings.TrimSuffix(needed.resource+"/"+needed.part, "/"))
			}
		}
	}
	if lacking != nil {
		must(fmt.Errorf("the cluster does not let this user %s", strings.Join(lacking, ", ")))
	}
}

// tryJob runs the image with the volume. A node makes the folder for a subPath, which must then appear here.
func (c *cluster) tryJob(image string) {
	const name, folder = "check", "made-by-the-node"
	job := &batch.Job{ObjectMeta: c.named(name)}
	job.Spec.BackoffLimit = new(int32)
	job.Spec.Template = core.PodTemplateSpec{ObjectMeta: c.named(""), Spec: core.PodSpec{
		RestartPolicy: core.RestartPolicyNever,
		Containers: []core.Container{
			{Name: name, Image: image, VolumeMounts: []core.VolumeMount{{Name: name, MountPath: "/check", SubPath: folder}}},
		},
		Volumes: []core.Volume{{Name: name, VolumeSource: core.VolumeSource{
			PersistentVolumeClaim: &core.PersistentVolumeClaimVolumeSource{ClaimName: c.Volume},
		}}},
	}}
	_, err := c.jobs.Create(always, job, meta.CreateOptions{})
	mustDo("create a Job", err)
	pod := c.awaitSuccess(name)
	if _, err := os.Stat(filepath.Join(c.Folder, folder)); err != nil {
		must(fmt.Errorf("%s: a folder that the node made is not here", advice["FailedMount"]))
	}
	_, err = c.core.Pods(c.Namespace).GetLogs(pod, &core.PodLogOptions{}).DoRaw(always)
	mustDo("read a pod's log", err)
}

var advice = map[string]string{
	"FailedMount":  "the cluster cannot share the volume; name a folder that this machine and the nodes both have with --option volumes=FOLDER",
	"Failed":       "the cluster cannot pull or start the probe; name a registry that it can read with --registry",
	"FailedCreate": "the cluster forbids the Job's pod",
}

// For each of those warnings, the event which shows that it has passed.
var endedBy = map[string]string{"FailedMount": "Pulled", "Failed": "Started", "FailedCreate": "SuccessfulCreate"}

func (c *cluster) awaitSuccess(job string) (pod string) {
	for start := time.Now(); ; time.Sleep(2 * pollInterval) {
		pods, err := c.core.Pods(c.Namespace).List(always, meta.ListOptions{LabelSelector: "job-name=" + job})
		mustDo("list pods", err)
		for _, each := range pods.Items {
			if each.Status.Phase == core.PodSucceeded {
				return each.Name
			}
		}
		events := c.eventsOf(job)
		for _, event := range events {
			cause, isKnown := advice[event.Reason]
			hasPassed := slices.ContainsFunc(events, func(each core.Event) bool { return each.Reason == endedBy[event.Reason] })
			if isKnown && !hasPassed && time.Since(start) > warningGrace {
				must(fmt.Errorf("%s. It says: %s", cause, event.Message))
			}
		}
		if time.Since(start) > time.Duration(c.Deadline)*time.Second {
			must(fmt.Errorf("the cluster ran no pod to its end in %d seconds%s", c.Deadline, warningIn(events)))
		}
	}
}

// eventsOf gives those of a Job and of its pods, oldest first.
func (c *cluster) eventsOf(job string) []core.Event {
	all, err := c.core.Events(c.Namespace).List(always, meta.ListOptions{})
	mustDo("list events", err)
	events := slices.DeleteFunc(all.Items, func(event core.Event) bool { return !strings.HasPrefix(event.InvolvedObject.Name, job) })
	slices.SortStableFunc(events, func(a, b core.Event) int { return a.CreationTimestamp.Compare(b.CreationTimestamp.Time) })
	return events
}

func warningIn(events []core.Event) (said string) {
	for _, event := range events {
		if event.Type == core.EventTypeWarning {
			said = ". It says: " + event.Message
		}
	}
	return said
}
