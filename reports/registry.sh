# Writes and reads bundles in a registry with curl alone, to show a finding without the suite.
# Source it in Bash, in an empty folder. It starts Debian's docker-registry on loopback, as a job of the shell.

R=127.0.0.1:5000
OCI=application/vnd.oci.image
echo "{version: 0.1, storage: {filesystem: {rootdirectory: $PWD/registry}}, http: {addr: '$R'}}" >registry.yml
docker-registry serve registry.yml >registry.log 2>&1 &
until curl -fs "$R/v2/" >/dev/null; do sleep 0.2; done

digest() { echo "sha256:$(sha256sum "$1" | cut -c-64)"; }

# Usage: descriptor FILE TYPE
descriptor() { echo "{\"mediaType\": \"$2\", \"digest\": \"$(digest "$1")\", \"size\": $(wc -c <"$1")}"; }

# Usage: blob REPOSITORY FILE TYPE. Prints its descriptor.
blob() {
  local place
  place=$(curl -fs -X POST -w '%header{location}' "$R/v2/$1/blobs/uploads/")
  curl -fs -T "$2" "$place&digest=$(digest "$2")" && descriptor "$2" "$3"
}

# Usage: manifest REPOSITORY FILE TYPE [TAG]. Prints its descriptor.
manifest() { curl -fs -T "$2" -H "Content-Type: $3" "$R/v2/$1/manifests/${4:-$(digest "$2")}" && descriptor "$2" "$3"; }

# Usage: image REPOSITORY NAME [LAYER]. Stores an image under the tag NAME, and prints its entry for a bundle.
# The image has no layer, or one with that text.
image() {
  local layer=""
  [ $# -lt 3 ] || { printf %s "$3" >layer && layer=$(blob "$1" layer text/plain); }
  jq -nc --arg name "$2" '{os: "linux", architecture: "amd64", author: $name, rootfs: {type: "layers"}}' >config.json
  blob "$1" config.json $OCI.config.v1+json |
    jq -c --arg oci $OCI '{schemaVersion: 2, mediaType: ($oci + ".manifest.v1+json"), config: ., layers: ['"$layer]}" >manifest.json
  manifest "$1" manifest.json $OCI.manifest.v1+json "$2" |
    jq -c --arg image "$R/$1:$2" '{imageType: "docker", image: $image, contentDigest: .digest, size, mediaType}'
}

# Usage: store REPOSITORY [FILTER]. Stores bundle.json as it is, under the tag v1.0.0 and as document 201 lays it out.
# Its invocation images must be in that repository. FILTER changes the index.
store() {
  blob "$1" bundle.json application/vnd.cnab.bundle.config.v1+json |
    jq -c --arg oci $OCI '{schemaVersion: 2, mediaType: ($oci + ".manifest.v1+json"), config: ., layers: []}' >manifest.json
  jq -c --argjson first "$(manifest "$1" manifest.json $OCI.manifest.v1+json)" '
    def as_a($role): .annotations = {"io.cnab.manifest.type": $role};
    {schemaVersion: 2, manifests: [($first | as_a("config")),
      (.invocationImages[] | {mediaType, size, digest: .contentDigest} | as_a("invocation"))]} | '"${2:-.}" \
    bundle.json >index.json
  manifest "$1" index.json $OCI.index.v1+json v1.0.0 >/dev/null
}

# Usage: stored REPOSITORY. Prints the manifest of the bundle under the tag v1.0.0.
stored() {
  local first
  first=$(curl -fs -H "Accept: $OCI.index.v1+json" "$R/v2/$1/manifests/v1.0.0" | jq -r '.manifests[0].digest')
  curl -fs -H "Accept: $OCI.manifest.v1+json" "$R/v2/$1/manifests/$first"
}

# Usage: stored_bundle REPOSITORY
stored_bundle() { curl -fs "$R/v2/$1/blobs/$(stored "$1" | jq -r .config.digest)"; }

# Reads a bundle, and prints each value that it has lost (<) or gained (>) against bundle.json.
changes() {
  local values='tostream | select(length == 2) | "\(.[0] | join(".")) = \(.[1] | tojson)"'
  diff <(jq -r "$values" bundle.json | sort) <(jq -r "$values" | sort) | grep '^[<>]'
}
