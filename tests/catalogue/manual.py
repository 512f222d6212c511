"""Writes the catalogue's tables into the manual, and the lines of its sentences into lines.json:
`python -m tests.catalogue.manual`."""

import json
import re
import tomllib

from cnab_conformance import profiles
from cnab_conformance.catalogue import documents
from cnab_conformance.catalogue.comparison import compare
from cnab_conformance.catalogue.entries import CLASSES, counts, entries
from cnab_conformance.catalogue.grounds import LINES
from cnab_conformance.catalogue.interpretations import interpretations
from cnab_conformance.catalogue.requirements import DATA, requirements
from cnab_conformance.catalogue.unseen import unseen
from cnab_conformance.reporting.grounds import BASES
from tests.catalogue import examples, spec
from tests.support.needs import ROOT

PAGES = [
    ROOT / "docs" / f"{name}.md"
    for name in ("profiles", "interpretations", "catalogue", "changing-the-specification", "workflows")
]
WORKFLOWS = tomllib.loads((DATA / "workflows.toml").read_text(encoding="utf-8"))
_REGION = re.compile(r"(<!-- generated: ([\w-]+) -->\n).*?(<!-- end -->)", re.DOTALL)


def table(head, rows):
    lines = [head, ["---"] * len(head), *rows]
    return "\n".join("| " + " | ".join(str(cell).replace("|", "\\|") for cell in line) + " |" for line in lines)


def ticked(names):
    return ", ".join(f"`{name}`" for name in names)


def requirement_counts():
    def row(profile):
        levels = [each.level_in([profile]) for each in requirements().values() if profile in each.profiles]
        texts = ", ".join(f"[{n}]({documents.link(profile, f'{n}#top')})" for n in documents.DOCUMENTS[profile])
        return [
            f"`{profile}`",
            texts,
            levels.count("MUST"),
            levels.count("SHOULD"),
            sum(profile in each.profiles for each in unseen()),
        ]

    return table(["profile", "documents", "MUST", "SHOULD", "cannot be seen"], map(row, profiles.PROFILES))


def sentence_counts():
    rows = [[f"`{name}`", len(entries(name)), *counts(entries(name)).values()] for name in profiles.PROFILES]
    return table(["profile", "sentences", *CLASSES.values()], rows)


def basis_counts():
    def row(name):
        levels = [each.level for each in requirements().values() if each.basis == name]
        return [f"`{name}`", levels.count("MUST"), levels.count("SHOULD")]

    return table(["basis", "MUST", "SHOULD"], map(row, BASES))


def unseen_obligations():
    rows = [
        [f"[`{each.id}`]({documents.link(*each.source)})", each.level, each.statement, each.reason] for each in unseen()
    ]
    return table(["id", "level", "obligation", "why it cannot be seen"], rows)


def invalid_examples():
    rows = [
        [f"[{place}]({documents.link(*documents.best_source(profiles.PROFILES, [place]))})", reason]
        for place, (_, reason) in examples.INVALID.items()
    ]
    return table(["example", "why it does not validate"], rows)


def workflow(name):
    rows = [[n, s["says"], ticked(s.get("tested", ())), s.get("unseen", "")] for n, s in WORKFLOWS[name].items()]
    return table(["step", "in our words", "some of its cases", "what cannot be tested"], rows)


def rulings():
    def section(name, ruling):
        governed = [each.id for each in requirements().values() if name in each.interpretations]
        parts = [f'<a id="{name}"></a>', f"### {ruling.title}", ruling.texts, f"**Ruling `{name}`.** {ruling.ruling}"]
        return "\n\n".join(parts + ([f"Requirements: {ticked(governed)}."] if governed else []))

    return "\n\n".join(section(name, ruling) for name, ruling in interpretations().items())


_WRITERS = {
    "requirement-counts": requirement_counts,
    "sentence-counts": sentence_counts,
    "basis-counts": basis_counts,
    "unseen": unseen_obligations,
    "invalid-examples": invalid_examples,
    "rulings": rulings,
    "tuf-steps": lambda: workflow("tuf"),
    "in-toto-steps": lambda: workflow("in-toto"),
    "outside-example": lambda: f"```python\n{(ROOT / 'examples/outside_cases.py').read_text(encoding='utf-8')}```",
}


def refreshed(page):
    text, regions = _REGION.subn(lambda m: f"{m[1]}\n{_WRITERS[m[2]]()}\n\n{m[3]}", page.read_text(encoding="utf-8"))
    assert regions, f"{page} has no generated region"
    return text


def lines_of_sentences():
    """A sentence a line, so that diff shows what has moved."""

    def rows(profile):
        name = next(name for each, name in spec.CHECKOUTS if each == profile)
        pairs = (pair for pair in compare(entries(profile), spec.text(profile, name)) if pair.entry and pair.sentence)
        cited = (pair for pair in pairs if pair.entry.cited_by)
        return ",\n".join(f"{json.dumps(p.entry.key)}: [{p.sentence.line}, {p.sentence.last_line}]" for p in cited)

    return "{\n" + ",\n".join(f'"{profile}": {{\n{rows(profile)}\n}}' for profile in profiles.PROFILES) + "\n}\n"


if __name__ == "__main__":
    LINES.write_text(lines_of_sentences(), encoding="utf-8")
    for path in PAGES:
        path.write_text(refreshed(path), encoding="utf-8")
