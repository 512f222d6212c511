//go:build kubernetes

// What the Kubernetes driver leaves to its caller: a namespace and volumes. Also what the suite asks of the cluster.

package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"time"

	core "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/api/resource"
	meta "k8s.io/apimachinery/pkg/apis/meta/v1"
	batchclient "k8s.io/client-go/kubernetes/typed/batch/v1"
	coreclient "k8s.io/client-go/kubernetes/typed/core/v1"
	"k8s.io/client-go/rest"
	"k8s.io/client-go/tools/clientcmd"
)

const (
	runLabel      = "cnab-conformance/run"
	scenarioLabel = "cnab-conformance/scenario"
	actionLabel   = "cnab-conformance/action"

	requestTimeout = 10 * time.Second
	pollInterval   = 100 * time.Millisecond
)

// The clients have a time limit of their own, and an interrupt is meant for the driver alone.
var always = context.Background()

type cluster struct {
	Namespace string `json:"namespace"`
	Scenario  string `json:"scenario"`
	// The name of the latest action's volume and of its claim, and its folder here and on the nodes.
	Volume     string `json:"volume"`
	Folder     string `json:"folder"`
	NodeFolder string `json:"nodeFolder"`
	Deadline   int64  `json:"deadline"`

	config *rest.Config
	core   *coreclient.CoreV1Client
	jobs   batchclient.JobInterface
}

func userConfig() *rest.Config {
	rules := clientcmd.NewDefaultClientConfigLoadingRules()
	rules.WarnIfAllMissing = false
	config, err := clientcmd.NewNonInteractiveDeferredLoadingClientConfig(rules, nil).ClientConfig()
	if clientcmd.IsEmptyConfig(err) {
		must(errors.New("no Kubernetes cluster is configured; set KUBECONFIG, or choose a context with kubectl"))
	}
	mustDo("read the kubeconfig", err)
	return config
}

func (c cluster) connected() *cluster {
	c.config = userConfig()
	c.config.Timeout, c.config.QPS = requestTimeout, -1
	var err error
	c.core, err = coreclient.NewForConfig(c.config)
	mustDo("use the kubeconfig", err)
	c.jobs = batchclient.NewForConfigOrDie(c.config).Jobs(c.Namespace)
	return &c
}

func (c *cluster) named(name string) meta.ObjectMeta {
	return meta.ObjectMeta{Name: name, Labels: map[string]string{runLabel: c.Namespace, scenarioLabel: c.Scenario}}
}

func (c *cluster) makeNamespace() {
	_, err := c.core.Namespaces().Create(always, &core.Namespace{ObjectMeta: c.named(c.Namespace)}, meta.CreateOptions{})
	mustDo("create a namespace", err)
}

func (c *cluster) requireNamespace() {
	namespace, err := c.core.Namespaces().Get(always, c.Namespace, meta.GetOptions{})
	mustDo("find the run's namespace", err)
	if namespace.DeletionTimestamp != nil {
		must(errors.New("the run's namespace is being deleted"))
	}
}

func (c *cluster) makeVolume() {
	mustDo("make the volume's folder", os.MkdirAll(c.Folder, 0o755))
	size := core.ResourceList{core.ResourceStorage: resource.MustParse("64Mi")}
	modes, kind, noClass := []core.PersistentVolumeAccessMode{core.ReadWriteOnce}, core.HostPathDirectory, ""
	_, err := c.core.PersistentVolumes().Create(always, &core.PersistentVolume{
		ObjectMeta: c.named(c.Volume),
		Spec: core.PersistentVolumeSpec{
			Capacity:    size,
			AccessModes: modes,
			ClaimRef:    &core.ObjectReference{Namespace: c.Namespace, Name: c.Volume},
			PersistentVolumeSource: core.PersistentVolumeSource{
				HostPath: &core.HostPathVolumeSource{Path: c.NodeFolder, Type: &kind},
			},
		},
	}, meta.CreateOptions{})
	mustDo("create a volume", err)
	// A claim that comes before the controller knows its volume waits for the controller's next round.
	c.await("accepted no volume", func() bool {
		volume, err := c.core.PersistentVolumes().Get(always, c.Volume, meta.GetOptions{})
		mustDo("read a volume", err)
		return volume.Status.Phase == core.VolumeAvailable
	})
	claims := c.core.PersistentVolumeClaims(c.Namespace)
	claim := &core.PersistentVolumeClaim{
		ObjectMeta: c.named(c.Volume),
		Spec:       core.PersistentVolumeClaimSpec{AccessModes: modes, VolumeName: c.Volume, StorageClassName: &noClass},
	}
	claim.Spec.Resources.Requests = size
	_, err = claims.Create(always, claim, meta.CreateOptions{})
	mustDo("claim a volume", err)
	// A pod that finds its claim unbound waits for the scheduler's next round.
	c.await("bound no volume", func() bool {
		claim, err := claims.Get(always, c.Volume, meta.GetOptions{})
		mustDo("read a volume's claim", err)
		return claim.Status.Phase == core.ClaimBound
	})
}

func (c *cluster) await(otherwise string, isDone func() bool) {
	for start := time.Now(); ; {
		if time.Sleep(pollInterval); isDone() {
			return
		}
		if time.Since(start) > time.Duration(c.Deadline)*time.Second {
			must(fmt.Errorf("the cluster %s in %d seconds", otherwise, c.Deadline))
		}
	}
}

// isRunning does not count a pod that was told to stop: how fast it does is up to the cluster.
func (c *cluster) isRunning() bool {
	pods, err := c.core.Pods(c.Namespace).List(always, meta.ListOptions{LabelSelector: actionLabel + "=" + c.Volume})
	mustDo("list pods", err)
	return slices.ContainsFunc(pods.Items, func(pod core.Pod) bool {
		return pod.DeletionTimestamp == nil && slices.ContainsFunc(
			pod.Status.ContainerStatuses, func(each core.ContainerStatus) bool { return each.State.Running != nil })
	})
}

func (c *cluster) secrets() []map[string]string {
	found, err := c.core.Secrets(c.Namespace).List(always, meta.ListOptions{LabelSelector: scenarioLabel + "=" + c.Scenario})
	mustDo("list Secrets", err)
	secrets := []map[string]string{}
	for _, secret := range found.Items {
		texts := map[string]string{}
		for name, value := range secret.Data {
			texts[name] = string(value)
		}
		secrets = append(secrets, texts)
	}
	return secrets
}

func (c *cluster) removeAll(selector string) {
	noGrace, background := int64(0), meta.DeletePropagationBackground
	now, chosen := meta.DeleteOptions{GracePeriodSeconds: &noGrace, PropagationPolicy: &background}, meta.ListOptions{LabelSelector: selector}
	mustDo("remove Jobs", c.jobs.DeleteCollection(always, now, chosen))
	mustDo("remove pods", c.core.Pods(c.Namespace).DeleteCollection(always, now, chosen))
	mustDo("remove Secrets", c.core.Secrets(c.Namespace).DeleteCollection(always, now, chosen))
	mustDo("remove the claims of volumes", c.core.PersistentVolumeClaims(c.Namespace).DeleteCollection(always, now, chosen))
	// Volumes are in no namespace, so other runs have some too.
	chosen.LabelSelector += "," + runLabel + "=" + c.Namespace
	mustDo("remove volumes", c.core.PersistentVolumes().DeleteCollection(always, now, chosen))
}

func (c *cluster) removeNamespace() {
	namespaces := c.core.Namespaces()
	if _, err := namespaces.Get(always, c.Namespace, meta.GetOptions{}); apierrors.IsNotFound(err) {
		return
	} else {
		mustDo("find the namespace "+c.Namespace, err)
	}
	_, err := c.core.ServiceAccounts(c.Namespace).Get(always, "default", meta.GetOptions{})
	hasControllers := !apierrors.IsNotFound(err)
	mustDo("remove the namespace "+c.Namespace, namespaces.Delete(always, c.Namespace, meta.DeleteOptions{}))
	c.removeAll(scenarioLabel)
	if hasControllers {
		return
	}
	// A bare cluster has nothing that would end the removal, and has put nothing but events into the namespace.
	_ = c.core.Events(c.Namespace).DeleteCollection(always, meta.DeleteOptions{}, meta.ListOptions{})
	if namespace, err := namespaces.Get(always, c.Namespace, meta.GetOptions{}); err == nil {
		namespace.Spec.Finalizers = nil
		_, _ = namespaces.Finalize(always, namespace, meta.UpdateOptions{})
	}
}

func mustDo(what string, err error) {
	if err != nil {
		must(fmt.Errorf("cannot %s: %w", what, err))
	}
}
