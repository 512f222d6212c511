"""What runtimes of another design do: on Kubernetes, with another store, with another registry client.

They were written by a model that had not seen the cases.
"""

import json
import posixpath
import signal
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import replace
from datetime import UTC, datetime, timedelta

from semver import Version

from cnab_reference import (
    admission,
    bundle,
    credentials,
    dependencies,
    documents,
    images,
    loading,
    names,
    obtaining,
    parameters,
    recording,
    store,
)
from cnab_reference.addresses import Address
from cnab_reference.definitions import Definition
from cnab_reference.distribution import content, pulling, pushing
from cnab_reference.distribution.client import Declined, Repository
from cnab_reference.engines import confinement, layout
from cnab_reference.engines.base import WantedImage
from cnab_reference.engines.rootfs import RootFolder
from cnab_reference.engines.sandbox import SandboxImage
from cnab_reference.errors import Refusal
from cnab_reference.runtime import Runtime
from tests.proof.mutants.patches import after, also, claim, definition_of, every_result, instead, returns
from tests.proof.variants.declaring import (
    claims,
    draft,
    immutable_claims,
    registries,
    security,
    variant,
)


def not_the_draft(chosen):
    return not draft(chosen)


def project_files(_, root, launch):
    volume = root.make_folder("/.projected/..2021_03_01")
    (volume.parent / "..data").symlink_to(volume.name)
    for number, path in enumerate(launch.files):
        folder, name = posixpath.split(path)
        place = root.resolve(folder) / name
        place.rename(volume / str(number))
        place.symlink_to(f"/.projected/..data/{number}")


# 103 does not say how files are attached. In a Kubernetes volume, each is a symbolic link.
variant("links its files to a projected volume", also(SandboxImage.fill, project_files))

# 103 fixes the path of the run tool, and not its working folder.
variant("starts the run tool in its own folder", returns(SandboxImage.working_folder, "/cnab/app"))


def write_if_new(original, root, path, *details):
    is_own = path in (bundle.BUNDLE_FILE, bundle.CLAIM_FILE, bundle.RELOCATION_FILE)
    if not is_own and root.resolve(path).exists():
        raise Refusal(f"the image already has {path}")
    return original(root, path, *details)


# 101 forbids a destination that the image already has, and does not say what a runtime does about one.
variant("overwrites no file of the image", instead(RootFolder.write, write_if_new))

# No text says how an operation is cancelled, or grants the image time to end.
variant(
    "kills an interrupted image at once",
    instead(confinement._signal_group, lambda original, pid, _: original(pid, signal.SIGKILL)),
)

# 101 does not say what the image finds in the place of a credential that may be left out, and is.
variant(
    "gives an absent credential as empty",
    after(
        credentials.resolve,
        lambda given, op: {**dict.fromkeys(op.bundle.applying("credentials", op.action), b""), **given},
    ),
)

# Nothing forbids values that the bundle does not declare, as in a set that several bundles share. None is passed on.
variant("ignores undeclared inputs", returns(admission.check_input_names, None))


def validate_outputs(outcome, _, plan, __):
    op = plan.operation
    for name, output in outcome.outputs.items() if outcome.ok else ():
        definition = Definition(op.bundle, op.bundle.section("outputs")[name]["definition"])
        # What is not text is not judged.
        with suppress(Refusal):
            if output.written and (keyword := definition.violation(definition.from_text(output.content, name))):
                return replace(outcome, status="failed", message=f"the output {name!r} does not meet {keyword}")
    return outcome


# 101 lets a runtime validate outputs against their definitions.
variant("validates outputs", after(Runtime.judge, validate_outputs))


def check_all_images(wanted, op, _):
    for image in op.bundle.section("images").values() if wanted.layout and not op.bundle.origin else ():
        component = WantedImage((image["image"],), image.get("contentDigest"), None, wanted.layout)
        if layout.holds(wanted.layout, component.references, component.digest):
            entry = layout.find_descriptor(wanted.layout, component)
            layout.check_digest(component, layout.verified_blob(wanted.layout, entry["digest"]))
    return replace(wanted, size=images.choose_image(op).get("size"))


# 101 lets it verify `size` in a thin bundle, and gives each component a digest for checking its integrity.
variant("checks thin sizes and component digests", after(images.wanted_image, check_all_images), group="size")


def echo_value(original, op, name, definition):
    if name in op.request.parameters:
        shown = "(sensitive)" if definition.is_secret() else json.dumps(op.request.parameters[name])[:200]
        op.tell(f"  + {name} = {shown}")
    return original(op, name, definition)


# Only writeOnly values must stay out of what the user sees. Others may be shown, also those that are then refused.
variant("echoes supplied values before checking them", instead(parameters.supplied_value, echo_value))

# 103 lets an action be run again, and 400 leaves it to others to keep names unique. It stays one installation.
variant(
    "installs over an installation",
    instead(admission.check_phase, lambda original, op: None if op.action.name == "install" else original(op)),
    under=not_the_draft,
)

# No text demands a record before an upgrade or an uninstall: another host may have made the installation.
variant(
    "adopts an unknown installation",
    instead(
        admission.check_phase,
        lambda original, op: None if op.action.name in ("upgrade", "uninstall") else original(op),
    ),
    under=not_the_draft,
)


def forget_namesake(op):
    """Nothing is saved unless the new install is recorded."""
    history = op.history
    if op.action.name == "install" and history.phase == "absent":
        history.claims, history.results, history.outputs, history.installation = [], [], {}, None


# Only the last modifying claim must stay, and no text ties a new installation to an uninstalled one of its name.
variant("begins anew under a name that was uninstalled", also(admission.check, forget_namesake), group="new-life")
variant(
    "remembers values past an uninstall",
    after(
        parameters.earlier_values, lambda kept, op: op.history.kept_parameters if op.history.phase == "absent" else kept
    ),
    # It shows only where values are kept, and a name can be installed again.
    group="new-life kept reinstall",
    ruling="install-after-uninstall",
    warns="parameter.forgotten",
)


def keep_values(op, made):
    if not op.action.modifies:
        op.history.kept_parameters |= parameters.values_to_keep(op, made["parameters"])


# 101 recommends keeping parameters between actions, and does not limit that to those that modify.
variant("remembers the values of a non-modifying action", also(recording.record_start, keep_values))


def with_all_defaults(op, made):
    others = {}
    for name, parameter in op.bundle.section("parameters").items():
        if not bundle.applies_to(parameter, op.action.name) and name not in op.request.parameters:
            with suppress(Refusal):
                if (value := parameters.default_value(definition_of(op, name))) is not parameters.UNSET:
                    others[name] = value
    return {"parameters": {**others, **made["parameters"]}}


def keep_applying(original, op, values):
    applying = op.bundle.applying("parameters", op.action)
    return original(op, {name: value for name, value in values.items() if name in applying})


# 400 and 103 resolve every parameter that has a default, with no word of applyTo. Only those that apply are injected.
variant(
    "stores the defaults of parameters that do not apply",
    claim(with_all_defaults),
    instead(parameters.values_to_keep, keep_applying),
    under=claims,
)

# 400 wants a new ULID for each claim and for each revision, and does not say that the two differ.
variant(
    "uses the id of a modifying claim as its revision",
    claim(lambda op, made: {"id": made["revision"]} if op.action.modifies and "id" in made else {}),
    under=immutable_claims,
)

# 400 allows results before the final one. This one stays true if the runtime dies before it has the exit status.
variant(
    "records unknown before it launches",
    every_result(lambda _, made: {"status": "unknown", "message": ""} if made["status"] == "running" else {}),
    under=immutable_claims,
)


def time_of_the_worker(*_):
    return {"created": (datetime.now(UTC) - timedelta(seconds=90)).isoformat(timespec="milliseconds")}


# No text says that one clock dates all documents. Here a worker that runs slow dates the results.
variant("dates results by another clock", every_result(time_of_the_worker), under=immutable_claims)


def credential_sources(op, made):
    used = sorted(op.request.credentials.keys() & op.bundle.applying("credentials", op.action).keys())
    sources = [{"name": name, "source": {"path": str(op.request.credentials[name])}} for name in used]
    return {"custom": {**made.get("custom", {}), "com.example.credential-sources": sources}} if sources else {}


# 400 bars credential data from a claim, not where it came from. The example in 401 names a credential set.
variant("notes the names and sources of credentials in the claim", claim(credential_sources), under=claims)


# 400 and 401 have an uninstall mark the installation as gone, and do not say that it is still listed.
variant(
    "lists no uninstalled installation",
    after(store.matches, lambda is_match, history, *_: is_match and history.phase != "absent"),
    under=claims,
)


def oldest_allowed(original, op, requirement):
    criteria = requirement.get("version", {})
    if not criteria.get("ranges"):
        return original(op, requirement)
    versions = []
    for path in op.request.dependency_bundles.get(requirement["bundle"], ()):
        with loading.open_bundle(path) as offered:
            versions.append(Version.parse(offered.version))
    if not versions and op.bundle.origin:
        versions += dependencies._tagged_versions(Address.parse(requirement["bundle"]))
    if allowed := [version for version in versions if dependencies.is_allowed(version, criteria)]:
        requirement = {**requirement, "version": {**criteria, "ranges": [str(min(allowed))]}}
    return original(op, requirement)


def with_generated_name(found, op, alias, _):
    digest = names.digest_of(json.dumps([op.request.installation, alias]).encode())
    return replace(found, installation=f"dep-{digest[-16:]}")


# 500 says neither which of the acceptable versions is taken, nor what a dependency's installation is called.
variant(
    "takes the oldest dependency under a generated name",
    instead(dependencies.choose_bundle, oldest_allowed),
    after(dependencies._dependency, with_generated_name),
)


def resolve_tag(original, repository, version):
    if ":" not in version:
        with suppress(Declined):
            repository._request("GET", "/v2/").close()
        accept = {"Accept": ", ".join((*content.MANIFEST_TYPES[::-1], "*/*"))}
        with suppress(Declined), repository._request("HEAD", f"manifests/{version}", headers=accept) as response:
            if names.is_digest(digest := response.headers.get("Docker-Content-Digest", "")):
                version = digest
    return original(repository, version)


# 200 and 201 prescribe no requests. Like containerd, it asks for a tag's digest and then fetches that.
variant("resolves a tag with HEAD", instead(Repository.manifest, resolve_tag), under=registries)


def upload_in_chunks(original, repository, location, digest, source):
    if not isinstance(source, bytes):
        source.seek(0)
        source = source.read()
    step = len(source) // 3 + 1
    for start in range(0, len(source), step):
        chunk = source[start : start + step]
        headers = {"Content-Type": "application/octet-stream", "Content-Range": f"{start}-{start + len(chunk) - 1}"}
        response = repository._request("PATCH", location, data=chunk, headers=headers, stream=False)
        location = response.headers.get("Location", location)
    return original(repository, location, digest, b"")


# 201 says what is stored, and not by which of the registry's ways of uploading.
variant("uploads blobs in chunks", instead(Repository.upload, upload_in_chunks), under=registries, group="upload")

EMPTY_LAYER = {"mediaType": "application/vnd.oci.empty.v1+json", "digest": names.digest_of(b"{}"), "size": 2}


def store_empty_layer(original, target, text):
    if (location := target.begin_upload(EMPTY_LAYER["digest"])) is not None:
        target.upload(location, EMPTY_LAYER["digest"], b"{}")
    return original(target, text)


def artifact_first(plain, _):
    artifact = content.make_manifest(
        content.MANIFEST,
        artifactType=content.BUNDLE_CONFIG,
        config=plain[0].document["config"],
        layers=[{**EMPTY_LAYER, "data": "e30="}],
        annotations={"org.opencontainers.image.created": documents.now()},
    )
    return [artifact, *plain]


# 201 asks only that an OCI manifest refer to the blob. As from ORAS, it has a placeholder layer and a date.
variant(
    "stores the bundle as an OCI 1.1 artifact",
    instead(pushing.store_bundle, store_empty_layer),
    after(pushing.bundle_manifests, artifact_first),
    under=registries,
)


def tag_image(manifest, target, *_):
    with suppress(Declined):
        target.put_manifest(manifest, f"image-{manifest.digest[-64:]}")
    return manifest


# 201 does not forbid further tags, which save relocated images from a registry that sweeps away untagged manifests.
variant("tags each image that it relocates", after(pushing.copy_image, tag_image), under=registries)

CACHE = ContextVar("cache", default=None)


@contextmanager
def obtain_with_cache(original, source, trust, home):
    # A bundle that verification may yet deny must not be kept.
    token = CACHE.set(None if trust else home / "cache")
    try:
        with original(source, trust, home) as obtained:
            yield obtained
    finally:
        CACHE.reset(token)


def fetch_or_reuse(original, repository, manifest):
    if CACHE.get() is None or not (config := manifest.document.get("config")):
        return original(repository, manifest)
    path = layout.blob_path(CACHE.get(), config["digest"])
    if path.is_file() and names.has_digest(text := path.read_bytes(), config["digest"]):
        return text
    text = original(repository, manifest)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text)
    return text


# No text says that a blob is downloaded each time. The tag is still looked up, and the copy is checked.
variant(
    "caches bundles by digest",
    instead(obtaining.obtain, obtain_with_cache),
    instead(pulling.fetch_bundle, fetch_or_reuse),
    under=registries,
)


def metadata_first(original, source, trust, home):
    if trust:
        from cnab_reference.verification import metadata, workflow

        name = obtaining.target_of(source, trust)
        try:
            with metadata.open_metadata(trust, home) as trusted:
                workflow.find_target(trusted, name)
        except Refusal as refusal:
            raise workflow.denial(name, refusal) from None
    return original(source, trust, home)


# 303 has the metadata come before the bundle, and does not limit how often it is refreshed.
variant("refreshes metadata before and after the download", instead(obtaining.obtain, metadata_first), under=security)
