package main

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"syscall"
	"time"
	"unsafe"
)

const planPath = "/cnab/app/probe/plan.json"

// The plan is a layer of the image, so no feature under test carries it.
type plan struct {
	Image   string               `json:"image"`
	Own     []string             `json:"own"`
	Watch   []string             `json:"watch"`
	Actions map[string]behaviour `json:"actions"`
}

type behaviour struct {
	Exit        int               `json:"exit"`
	Write       map[string][]byte `json:"write,omitempty"`
	Links       []link            `json:"links,omitempty"`
	Overwrite   []string          `json:"overwrite,omitempty"`
	WaitSeconds int               `json:"waitSeconds,omitempty"`
	Die         bool              `json:"die,omitempty"`
	Stderr      string            `json:"stderr,omitempty"`
}

type link struct {
	Path   string `json:"path"`
	Target string `json:"target"`
	IsHard bool   `json:"isHard"`
}

// The main thread's name is the name of the process.
func init() { runtime.LockOSThread() }

func readPlan() (plan, error) {
	var p plan
	text, err := os.ReadFile(planPath)
	if err == nil {
		err = json.Unmarshal(text, &p)
	}
	return p, err
}

func (p plan) behaviourFor(action string) behaviour {
	if b, ok := p.Actions[action]; ok {
		return b
	}
	return p.Actions["*"]
}

func (b behaviour) mayFail() bool {
	return b.Exit != 0 || b.Die || b.WaitSeconds > 0
}

func (b behaviour) writeFiles() (problems []string) {
	for path, content := range b.Write {
		err := os.MkdirAll(filepath.Dir(path), 0o755)
		if err == nil {
			err = os.WriteFile(path, content, 0o644)
		}
		if err != nil {
			problems = append(problems, err.Error())
		}
	}
	for _, each := range b.Links {
		create := os.Symlink
		if each.IsHard {
			create = os.Link
		}
		if err := errors.Join(os.MkdirAll(filepath.Dir(each.Path), 0o755), create(each.Target, each.Path)); err != nil {
			problems = append(problems, err.Error())
		}
	}
	for _, path := range b.Overwrite {
		// In place, so that the change would reach a mounted or linked source. A read-only file is no fault.
		_ = os.Chmod(path, 0o666)
		if handle, err := os.OpenFile(path, os.O_WRONLY|os.O_TRUNC, 0); err == nil {
			_, _ = handle.WriteString("overwritten by the probe")
			_ = handle.Close()
		}
	}
	return problems
}

func (b behaviour) listenForStop() chan os.Signal {
	stop := make(chan os.Signal, 1)
	if b.WaitSeconds > 0 {
		signal.Notify(stop, syscall.SIGINT, syscall.SIGTERM)
	}
	return stop
}

func (b behaviour) finish(l launch, stop chan os.Signal) {
	if b.Stderr != "" {
		_, _ = os.Stderr.WriteString(b.Stderr + "\n")
	}
	if b.WaitSeconds > 0 {
		announceWaiting()
		select {
		case received := <-stop:
			l.mark("stopped")
			os.Exit(128 + int(received.(syscall.Signal)))
		case <-time.After(time.Duration(b.WaitSeconds) * time.Second):
			l.mark("waited")
		}
	}
	if b.Die {
		die()
	}
	os.Exit(b.Exit)
}

// announceWaiting renames the process, which tells a suite on the same kernel when to interrupt.
func announceWaiting() {
	sum := sha256.Sum256([]byte(os.Getenv("CNAB_INSTALLATION_NAME")))
	name := []byte("cnab-" + hex.EncodeToString(sum[:5]) + "\x00")
	_, _, _ = syscall.RawSyscall(syscall.SYS_PRCTL, syscall.PR_SET_NAME, uintptr(unsafe.Pointer(&name[0])), 0)
}

// die ends the process by a signal. A container's first process cannot kill itself, but a memory fault can.
func die() {
	_ = syscall.Kill(os.Getpid(), syscall.SIGKILL)
	_, _, _ = syscall.RawSyscall(syscall.SYS_PRCTL, syscall.PR_SET_DUMPABLE, 0, 0)
	var defaultAction [4]uint64
	_, _, _ = syscall.RawSyscall6(
		syscall.SYS_RT_SIGACTION, uintptr(syscall.SIGSEGV), uintptr(unsafe.Pointer(&defaultAction)), 0, 8, 0, 0)
	var nowhere *int
	*nowhere = 0
}
