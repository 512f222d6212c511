// The registry serves the blobs of one OCI image layout, read-only and on loopback.
//
// An engine that pulls an image from it learns the image's repo digest, which `docker load` cannot give.
// It prints its address, and ends when its standard input closes, so that it cannot outlive the suite.
package main

import (
	"encoding/json"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"time"
)

var (
	route  = regexp.MustCompile(`^/v2/([a-z0-9._/-]+)/(manifests|blobs)/([A-Za-z0-9_.:-]+)$`)
	digest = regexp.MustCompile(`^sha256:([0-9a-f]{64})$`)
)

type layout string

// moved holds the digests of tags that were moved. An engine on another machine can only be asked to pull,
// so asking for the tag OLD.as.NEW is what points NEW at the image of OLD.
var moved sync.Map

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: registry LAYOUT")
	}
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		log.Fatal(err)
	}
	go func() {
		_, _ = io.Copy(io.Discard, os.Stdin)
		os.Exit(0)
	}()
	fmt.Println(listener.Addr())
	server := http.Server{Handler: layout(os.Args[1]), ReadHeaderTimeout: 30 * time.Second}
	log.Fatal(server.Serve(listener))
}

func (l layout) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Docker-Distribution-API-Version", "registry/2.0")
	match := route.FindStringSubmatch(r.URL.Path)
	switch {
	case r.Method != http.MethodGet && r.Method != http.MethodHead:
		refuse(w, http.StatusMethodNotAllowed, "UNSUPPORTED")
	case r.URL.Path == "/v2/":
		fmt.Fprint(w, "{}")
	case match == nil:
		refuse(w, http.StatusNotFound, "NAME_UNKNOWN")
	case match[2] == "blobs":
		l.serve(w, r, match[3], "BLOB_UNKNOWN")
	default:
		l.serve(w, r, l.resolve(match[1], match[3]), "MANIFEST_UNKNOWN")
	}
}

// resolve gives the digest of a tag. The index may name an image with or without this registry's address.
func (l layout) resolve(repository, reference string) string {
	if old, tag, isMove := strings.Cut(reference, ".as."); isMove {
		found := l.resolve(repository, old)
		moved.Store(tag, found)
		return found
	}
	if found, isMoved := moved.Load(reference); isMoved {
		return found.(string)
	}
	var index struct {
		Manifests []struct {
			Digest      string
			Annotations map[string]string
		}
	}
	if text, err := os.ReadFile(filepath.Join(string(l), "index.json")); err == nil {
		_ = json.Unmarshal(text, &index)
	}
	for _, entry := range index.Manifests {
		name := "/" + entry.Annotations["org.opencontainers.image.ref.name"]
		if strings.HasSuffix(name, "/"+repository+":"+reference) {
			return entry.Digest
		}
	}
	return reference
}

func (l layout) serve(w http.ResponseWriter, r *http.Request, wanted, unknown string) {
	match := digest.FindStringSubmatch(wanted)
	if match == nil {
		refuse(w, http.StatusNotFound, unknown)
		return
	}
	blob, err := os.Open(filepath.Join(string(l), "blobs", "sha256", match[1]))
	if err != nil {
		refuse(w, http.StatusNotFound, unknown)
		return
	}
	defer blob.Close()
	// Manifests and indexes state their own type; all else is plain bytes.
	document := struct{ MediaType string }{"application/octet-stream"}
	_ = json.NewDecoder(blob).Decode(&document)
	w.Header().Set("Content-Type", document.MediaType)
	w.Header().Set("Docker-Content-Digest", wanted)
	http.ServeContent(w, r, "", time.Time{}, blob)
}

func refuse(w http.ResponseWriter, status int, code string) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	fmt.Fprintf(w, `{"errors":[{"code":%q,"message":%q}]}`, code, http.StatusText(status))
}
