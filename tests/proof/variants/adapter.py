"""The adapter for a combination of variants."""

from contextlib import ExitStack
from typing import ClassVar

from cnab_conformance.adapters.reference import ReferenceAdapter
from tests.proof.variants import all_variants


class VariantAdapter(ReferenceAdapter):
    """Its patches stay for the life of the process, so it must have one of its own."""

    known_options: ClassVar = {**ReferenceAdapter.known_options, "variants": "ids of variants, with commas between"}

    def __init__(self, options):
        super().__init__(options)
        chosen = {all_variants()[name].id for name in options.get("variants", "").split(",") if name}
        self._applied = ExitStack()
        for variant in all_variants().values():
            for patch in variant.patches if variant.id in chosen else ():
                self._applied.enter_context(patch())
