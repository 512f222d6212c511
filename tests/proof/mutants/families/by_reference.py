"""Faults in running a bundle by reference: which image runs, how images are relocated, and what is recorded."""

import hashlib
import json
import re
from contextlib import suppress
from dataclasses import replace

from cnab_reference import images, obtaining
from cnab_reference.addresses import Address
from cnab_reference.distribution import pulling
from cnab_reference.errors import Refusal
from cnab_reference.runtime import Runtime
from tests.proof.exchange_patches import file_name, maps
from tests.proof.mutants.declaring import mutant
from tests.proof.mutants.patches import after, claim, installation, instead


def _at_the_bundle(_, address, document):
    listed = (*document["invocationImages"], *document.get("images", {}).values())
    return {image["image"]: f"{address.repository}@{image['contentDigest']}" for image in listed}


mutant("pull.relocation", "images that are not there", maps(_at_the_bundle))


def _shifted(mapping, *_):
    return mapping and dict(zip(mapping, [*list(mapping.values())[1:], next(iter(mapping.values()))], strict=True))


mutant("pull.relocation", "shifted by one", maps(_shifted))


def _elsewhere(mapping, _, document):
    """The image still runs, since a layout knows it by its digest."""
    return mapping and {name: f"elsewhere.invalid/copy@{place.rpartition('@')[2]}" for name, place in mapping.items()}


mutant("pull.relocation", "another repository", maps(_elsewhere))
mutant("pull.relocation", "no components", maps(lambda mapping, *_: mapping and dict(list(mapping.items())[:1])))
mutant("pull.relocation", "unused", after(images.references, lambda known, *_: known[-1:]))


def _with_full_names(mapping, *_):
    def full(name):
        with suppress(Refusal):
            return str(Address.parse(name))
        return name

    return mapping and {full(name): moved for name, moved in mapping.items()}


# The mapping's keys are normalized references, not the bundle's own.
# Input: the component `nginx:1.25` stands in the mapping as `docker.io/library/nginx:1.25` alone.
mutant("pull.relocation", "keys normalized", after(pulling.relocation, _with_full_names))


def _first_name_per_digest(mapping, *_):
    first = {}
    for name, moved in (mapping or {}).items():
        first.setdefault(moved, name)
    return mapping and {name: moved for moved, name in first.items()}


# The mapping is built from a map of digests to names, which holds one name for each.
# Input: the components `team/web:1.2` and `team/web:stable` with the same digest. The second is missing.
mutant("pull.relocation", "one name for each digest", after(pulling.relocation, _first_name_per_digest))


def _keys_without_tags(mapping, *_):
    return mapping and {re.sub(r":[\w.-]+@", "@", name): moved for name, moved in mapping.items()}


# A component named with both a tag and a digest, such as example.com/app:1.2@sha256:...
mutant("pull.relocation", "drops the tag from pinned names in the mapping", maps(_keys_without_tags))


def _last_name_per_digest(mapping, *_):
    return mapping and {name: place for place, name in {place: name for name, place in mapping.items()}.items()}


# One image that the bundle lists under two names, such as app:1.2 and app:stable.
mutant("pull.relocation", "maps one alias of each digest", after(pulling.relocation, _last_name_per_digest))


def _runs_another(image, op):
    listed = (*op.bundle.document["invocationImages"], *op.bundle.section("images").values())
    return listed[-1] if op.bundle.origin else image


mutant("pull.right-image", "the last listed", after(images.choose_image, _runs_another))


def _runs_the_decoy(wanted, op, _):
    """Whichever other image the layout has."""
    if not op.bundle.origin or not wanted.layout:
        return wanted
    entries = json.loads((wanted.layout / "index.json").read_bytes())["manifests"]
    other = next(entry for entry in entries if entry["digest"] != wanted.digest)
    return replace(wanted, references=(f"any@{other['digest']}",), digest=None)


mutant("pull.right-image", "any other", after(images.wanted_image, _runs_the_decoy))


def _open_by_short_name(original, source, trust, home):
    if isinstance(source, Address) and not source.digest:
        key = f"{source.host}/{source.path.rpartition('/')[2]}:{source.version}"
        note = home / "resolved" / hashlib.sha256(key.encode()).hexdigest()
        with suppress(OSError):
            if note.is_file():
                source = Address.parse(note.read_text())
            else:
                note.parent.mkdir(parents=True, exist_ok=True)
                note.write_text(str(source))
    return original(source, trust, home)


# The home remembers bundles by registry, last part of the path, and tag.
# Input: in one home, install `red/app:v1` and then `blue/app:v1`. The image of the first runs again.
mutant("pull.right-image", "remembered by short name", instead(obtaining.open_bundle, _open_by_short_name))


def _remembered_mapping(inputs, runtime, op):
    if not op.bundle.origin or not inputs.relocation:
        return inputs
    path = runtime.store.home / "relocations" / file_name(f"{op.request.namespace}/{op.request.installation}")
    earlier = json.loads(path.read_text()) if path.exists() and op.action.name != "install" else {}
    mapping = {name: earlier.get(name, moved) for name, moved in inputs.relocation.items()}
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(mapping))
    return replace(inputs, relocation=mapping)


# Install by reference, then upgrade to a bundle whose invocation image has the same name and a new digest.
mutant("pull.right-image", "lets the mapping of install win", after(Runtime.resolve_inputs, _remembered_mapping))


def _first_listed(wanted, op, relocation):
    first = op.bundle.document["invocationImages"][0]
    if not (op.bundle.origin and relocation) or images.is_usable(first):
        return wanted
    place = relocation[first["image"]]
    return replace(wanted, references=(place,), digest=Address.parse(place).digest)


# A bundle by reference, with its images, whose first invocation image is of a type that the runtime cannot run.
mutant("pull.right-image", "launches the entry after the config", after(images.wanted_image, _first_listed))

mutant(
    "claim.true-reference",
    "another digest",
    claim(
        lambda op, _: (
            {"bundleReference": f"{op.bundle.origin.address.repository}@sha256:{'0' * 64}"} if op.bundle.origin else {}
        )
    ),
)
mutant(
    "claim.true-reference",
    "that of the install",
    claim(lambda op, _: {k: v for c in op.history.claims[:1] for k, v in c.items() if k == "bundleReference"}),
)
mutant(
    "claim.bundle-reference",
    "as the user gave it",
    claim(lambda op, _: {"bundleReference": str(op.request.bundle)} if op.bundle.origin else {}),
)
mutant("installation.repository", "the bundle's name", installation(lambda op, _: {"bundleRepository": op.bundle.name}))
mutant(
    "installation.repository",
    "that of the install",
    installation(lambda op, made: {"bundleRepository": (op.history.installation or made)["bundleRepository"]}),
)
