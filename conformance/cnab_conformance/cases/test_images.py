"""Which image runs, how it is checked and started, and what it is told of relocation."""

from cnab_conformance.cases.checks.relocation import assert_true_mapping, without_tags
from cnab_conformance.cases.checks.witnesses import right_image_demanded_by, says_more, usual_steps
from cnab_conformance.harness.outcomes import Blocked, Mismatch, Undeliverable, assert_same, show
from cnab_conformance.model.action import MAPPING_FILE, Action
from cnab_conformance.model.asked import Asked
from cnab_conformance.model.notation import parsed
from cnab_conformance.model.rule import rule
from cnab_conformance.probe.plan import DECOY


def _is_choice_settled(asked: Asked) -> bool:
    """The order is judged only among images of one type."""
    return len({image.type or "oci" for image in asked.images if image.is_usable}) == 1 and not asked.has(
        "wrong digest"
    )


@rule(when=_is_choice_settled, of=right_image_demanded_by)
def test_right_image(step: Action) -> None:
    """The image that runs is the bundle's first usable one, whatever ran before under that name or for that tag."""
    if step.probe["image"] != step.asked.image.family:
        # A runtime that cannot use an image of this type, even where it is the only one, rightly passes it over.
        for each in step.others:
            if [image.type for image in each.asked.images] == [step.asked.images[0].type] and not each.asked.obstacles:
                each.require_ran()
        raise Mismatch("the wrong invocation image ran", show(step.asked.image.family), show(step.probe["image"]))
    if _has_moved_tag(step.asked):
        _require_moved_tag(step)


def _has_moved_tag(asked: Asked) -> bool:
    floating = {each.chosen.name for each in (*asked.history, asked) if each.chosen and each.chosen.is_floating}
    return len(floating) > 1


def _require_moved_tag(step: Action) -> None:
    if len({each.bundle["invocationImages"][0]["image"] for each in (step, *step.history)}) > 1:
        raise Undeliverable("the suite moves no tag in a registry that is named with --registry")


@rule("image.moved-tag", when=_has_moved_tag)
def test_moved_tag(step: Action) -> None:
    """An action runs whose image has the tag that an earlier one had, and a new digest."""
    step.assert_ran()
    _require_moved_tag(step)


@rule("image.runs-once", when=lambda asked: asked.images[1:] or asked.bundle.get("images"))
def test_no_other_image(step: Action) -> None:
    """No second image of the bundle runs, also when the first has failed."""
    images = [step.probe["image"], *(launch["image"] for launch in step.own_launches)]
    assert_same(list(dict.fromkeys(images)), images[:1], "the list of images that ran")


@rule("image.run-tool", when=lambda asked: asked.image.default_command != "run tool")
def test_run_tool(step: Action) -> None:
    """/cnab/app/run is started, although the image would start another program or none."""
    assert step.probe["arguments"][:1] != [DECOY], "the image's own entry point was started"


@rule("image.digest", when=lambda asked: asked.has("wrong digest"))
def test_wrong_digest(step: Action) -> None:
    """An image whose digest is not the bundle's contentDigest does not run."""
    step.require_control()
    launched, asked = [launch["image"] for launch in step.launches], step.asked
    if asked.chosen and launched == [asked.chosen.digest_of]:
        ruling = "images-by-reference" if "published" in step.record else "missing-digest"
        step.excuse(ruling, "finds an image by its contentDigest")
    if any(image.has_wrong_digest and image.name in launched for image in asked.images):
        raise Mismatch("the image ran under a wrong digest", "a rejection", step.account())


@rule("image.digest-missing", when=lambda asked: asked.has("no digest"))
def test_missing_digest(step: Action) -> None:
    """Without a contentDigest the runtime rejects the bundle, or says that there is none."""
    step.require_control()
    is_told = not step.ok or says_more(step, "digest", usual_steps(step))
    step.note("missing-digest", "refuses" if not step.ran else "runs with a notice" if is_told else "runs in silence")
    if not is_told:
        raise Mismatch("a missing contentDigest went unmentioned", "a notice or an error", step.account())


@rule("relocation.mounted", when=lambda asked: asked.run.relocation, reads=(MAPPING_FILE,))
def test_mapping_is_mounted(step: Action) -> None:
    """The image finds the mapping of the invocation image and of every other image."""
    mounted, given = parsed(text := step.file(MAPPING_FILE)), step.request["relocationMapping"]
    if "published" in step.record and isinstance(mounted, dict):
        mounted = without_tags(mounted)
    # It may have further entries.
    assert_same({key: mounted.get(key) for key in given} if isinstance(mounted, dict) else text, given, MAPPING_FILE)


def _is_unmoved(asked: Asked) -> bool:
    """A runtime may relocate the images of an archive, or of a bundle in a registry, by itself."""
    runs = [each.run for each in (*asked.history, asked)]
    return all(
        run.relocation is None and run.thick is None and not (run.served or run.verification or run.needed_by)
        for run in runs
    )


@rule("relocation.absent", when=_is_unmoved)
def test_no_mapping_without_relocation(step: Action) -> None:
    """With nothing relocated there is no mapping, or one that maps every image to itself."""
    if (text := step.file(MAPPING_FILE)) is None:
        relocated = [each for each in usual_steps(step) if each.planned.relocation]
        if relocated and all(each.file(MAPPING_FILE) is None for each in relocated):
            raise Blocked("a relocated action had no mapping either", "relocation.mounted", relocated[0].name)
    elif "published" in step.record:
        # The registry has the images beside the bundle.
        assert_true_mapping(parsed(text), step, MAPPING_FILE)
    else:
        entries = (*step.bundle["invocationImages"], *step.bundle.get("images", {}).values())
        if parsed(text) != {entry["image"]: entry["image"] for entry in entries}:
            raise Mismatch(f"{MAPPING_FILE} is wrong with nothing relocated", "each image mapped to itself", show(text))
