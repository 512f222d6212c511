"""The in-toto layout and links about one bundle."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from in_toto.models.layout import Inspection, Step

from cnab_conformance.trust import in_toto_files as files
from cnab_conformance.trust.dialect import Document, postponed
from cnab_conformance.trust.in_toto_files import Key, artifacts, key_of, link_name, rules
from cnab_conformance.trust.plan import FurtherStep, SupplyChain

# The name under which a verifier shows the bundle to inspections.
BUNDLE = "bundle.json"

_ONLY_THE_BUNDLE = (f"ALLOW {BUNDLE}", "DISALLOW *")
_OTHER = artifacts([(BUNDLE, "{}")])
_SOURCE = artifacts([("source.txt", "a")])
_COMMANDS = {
    "inspection fails": ["false"],
    "inspection cannot start": ["org.example.no-such-program"],
    "inspection is killed": ["sh", "-c", "kill -KILL $$"],
}


@dataclass(frozen=True)
class Attestations:
    # Of the layout's owners, by id.
    keys: dict[str, bytes]
    layout: bytes
    # By file name.
    links: dict[str, bytes]


def attest(
    bundle: bytes, chain: SupplyChain, now: datetime, *, remark: str = "a", is_inline: bool = False
) -> Attestations:
    """With another `remark` the files differ, and mean the same."""
    return _Chain(bundle, chain, now, remark, is_inline).attestations()


class _Chain:
    def __init__(self, bundle: bytes, chain: SupplyChain, now: datetime, remark: str, is_inline: bool) -> None:
        self._chain, self._now, self._remark, self._is_inline = chain, now, remark, is_inline
        self._flaw = str(chain.flaw)
        self._further = chain.further_step or FurtherStep()
        self._product = artifacts([(BUNDLE, bundle + b" " if self._flaw == "links about another bundle" else bundle)])
        names = ("builder", "second builder", "third builder")
        self._builders = [key_of(name) for name in names[: chain.threshold + chain.has_spare_builder]]
        self._links: dict[str, bytes] = {}

    def attestations(self) -> Attestations:
        flaw, owners = self._flaw, [key_of(name) for name in ("owner", "second builder")[: self._chain.owners]]
        if self._chain.has_sublayout:
            self._hand_on_the_build()
        else:
            self._build()
        if self._chain.further_step:
            self._add("check", key_of("releaser"), *map(artifacts, (self._further.materials, self._further.products)))
        self._release()
        layout = self._root_layout()
        signers = {"layout by another key": [key_of("stranger")], "one owner too few": owners[:1]}.get(flaw, owners)
        # Libraries work out the id of a PEM key in one of two ways, and look for a signature under that id.
        named = [(key_id, key) for key in signers for key_id in (key.key_id, key.signer.public_key.keyid)]
        signed = files.signed(layout, named, postponed(layout) if flaw.startswith("layout edited") else layout)
        keys = {key.key_id: key.entry["keyval"]["public"].encode() + b"\n" for key in owners}
        return Attestations(keys, signed, self._links)

    def _build(self) -> None:
        flaw, step, (first, *others) = self._flaw, self._chain.first_step, self._builders
        materials = artifacts(self._further.build_materials)
        products = (_OTHER if flaw == "links disagree" else self._product) | artifacts(self._further.build_products)
        if flaw not in ("first link unlisted", "first builder absent"):
            self._add(step, first, materials, products, is_forged=flaw == "spare link forged")
        for builder in others if flaw != "links too few" else ():
            used = _SOURCE if flaw == "builders disagree on materials" else materials
            made = _OTHER if flaw == "builders disagree" else products
            self._add(step, builder, used, made, is_forged=flaw == "second link forged")
            if flaw == "one builder twice":
                self._links[link_name(step, builder)] = self._links[link_name(step, first)]

    def _release(self) -> None:
        flaw, product = self._flaw, self._product
        authors = {"link by another key": key_of("stranger"), "link by the other step's key": self._builders[0]}
        author = authors.get(flaw) or key_of("releaser")
        further = {"other.txt": product[BUNDLE]} if flaw == "further material" else {}
        released = _OTHER if flaw == "bundle is only a material" else product
        link = files.link("release", product | further, released, self._remark)
        shown = {**link, "byproducts": {"stdout": "edited"}} if flaw == "link edited" else link
        signer = key_of("stranger") if flaw == "link forged" else author
        if flaw != "last link unlisted":
            self._links[link_name("release", author)] = files.signed(link, [(author.key_id, signer)], shown)

    def _hand_on_the_build(self) -> None:
        """To the root layout, its materials are those of its first step, and its products those of its last."""
        flaw, builder, worker = self._flaw, self._builders[0], key_of("second builder")
        name = link_name(self._chain.first_step, builder)
        folder = f"{name.removesuffix('.link')}/"
        between, other = (artifacts([("compiled.txt", text)]) for text in ("a", "b"))
        source = _SOURCE | (_OTHER if flaw == "subchain takes another source" else {})
        self._add("compile", worker, source, between, folder=folder, is_forged=flaw == "sublink forged")
        # It has the name of a step of the root layout.
        made = _OTHER if flaw == "subchain makes another bundle" else self._product
        if flaw != "sublink missing":
            self._add("release", worker, other if flaw == "sublinks disagree" else between, made, folder=folder)
        steps = [
            Step(name="compile", pubkeys=[worker.key_id]),
            Step(name="release", pubkeys=[worker.key_id], expected_materials=_matching("compile", "*")),
        ]
        inspection = Inspection(name="look", run=["false" if flaw == "subinspection fails" else "true"])
        layout = self._layout(steps, [inspection], [worker], has_expired=flaw == "sublayout expired")
        signer = key_of("stranger") if flaw == "sublayout by another key" else builder
        shown = postponed(layout) if flaw == "sublayout edited" else layout
        self._links[name] = files.signed(layout, [(builder.key_id, signer)], shown)

    def _root_layout(self) -> Document:
        chain, further, releaser = self._chain, self._further, key_of("releaser")
        build = Step(
            name=chain.first_step,
            pubkeys=[key.key_id for key in self._builders],
            threshold=chain.threshold,
            expected_materials=rules("ALLOW source.txt", "DISALLOW *") if chain.has_sublayout else [],
            expected_products=[] if further.build_products else rules(*_ONLY_THE_BUNDLE),
            expected_command=["make"] if chain.other_command else [],
        )
        check = Step(
            name="check",
            pubkeys=[releaser.key_id],
            expected_materials=rules(*further.material_rules),
            expected_products=rules(*further.product_rules),
        )
        release = Step(
            name="release",
            pubkeys=[releaser.key_id],
            expected_materials=_matching(chain.first_step, "*"),
            expected_products=rules(*_ONLY_THE_BUNDLE),
        )
        steps = [build, check, release] if chain.further_step else [build, release]
        keys = [*self._builders, releaser]
        return self._layout(steps, self._inspections(), keys, has_expired=self._flaw == "layout expired")

    def _inspections(self) -> list[Inspection]:
        chain = self._chain
        # It needs no program but the shell.
        search = ["sh", "-c", f'read -r text < {BUNDLE}; case "$text" in *{chain.forbidden}*) exit 1;; esac']
        run = _COMMANDS.get(self._flaw, search if chain.forbidden else ["true"])
        found = [Inspection(name="compare", run=run, expected_materials=_matching("release", BUNDLE))]
        if chain.further_inspection:
            command, *worded = chain.further_inspection
            found.append(Inspection(name="unpack", run=["sh", "-c", command], expected_products=rules(*worded)))
        return [] if chain.has_no_inspection else found

    def _layout(
        self, steps: Sequence[Step], inspections: Sequence[Inspection], keys: Sequence[Key], *, has_expired: bool
    ) -> Document:
        expires = self._now + (timedelta(minutes=-5) if has_expired else timedelta(30))
        layout = files.layout(steps, inspections, keys, expires, self._remark)
        if self._is_inline:
            # signy's library checks the signature on its own copy of the layout, which always has this field.
            for key in layout["keys"].values():
                key["keyval"]["private"] = ""
        return layout

    def _add(
        self, step: str, key: Key, materials: Document, products: Document, *, folder: str = "", is_forged: bool = False
    ) -> None:
        signer = key_of("stranger") if is_forged else key
        link = files.link(step, materials, products, self._remark)
        self._links[folder + link_name(step, key)] = files.signed(link, [(key.key_id, signer)])


def _matching(step: str, pattern: str) -> list[list[str]]:
    return rules(f"MATCH {pattern} WITH PRODUCTS FROM {step}", f"DISALLOW {pattern}")
