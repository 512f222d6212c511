"""The JSON examples in the specification's text, and which of them do not validate."""

import json

from markdown_it import MarkdownIt

from cnab_conformance.catalogue.markdown import passages

PLAIN_BUNDLE = {"schemaVersion": "v1.0.0", "name": "a", "version": "1.0.0", "invocationImages": [{"image": "a"}]}

NOT_JSON = "not JSON"
_SKETCH = (NOT_JSON, "It has comments, and placeholders for values.")
_COMMA = "It has a comma after its last field."
# By document and section: the complaint, and the reason that the manual gives.
INVALID = {
    "101#format-of-parameterdefinition-specification": (NOT_JSON, "It is a template, with types in place of values."),
    "400#outputs": (NOT_JSON, f"{_COMMA} The working draft's example here is valid."),
    "400#calculating-the-result": _SKETCH,
    "401#output": (NOT_JSON, f"{_COMMA} It also lacks `schemaVersion`."),
    "401#determine-execution-status": _SKETCH,
    "500#depend-on-a-named-bundle": (NOT_JSON, "It lacks a closing brace."),
    "810#parameter-sources": (
        "$.parameters.tfstate: 'destination' is a required property",
        "Its parameter has no `destination`, which Core demands. The extension's own value is valid.",
    ),
}


def blocks(source):
    """The section and the text of each JSON example in a document."""
    sections = {passage.line: passage.section for passage in passages(source)}
    return [
        (sections[token.map[0] + 2], token.content)
        for token in MarkdownIt().parse(source)
        if token.type == "fence" and token.content.lstrip().startswith("{")
    ]


def checks(profile, document, section, text):
    """The schemas that an example must meet, each with the part of the example that it describes."""
    example = json.loads(text)
    if section == "image-relocation":
        return [("relocation-mapping", example)]
    if document not in ("400", "401"):
        # Most show only some fields of a bundle.
        found = [("bundle", PLAIN_BUNDLE | example)]
        if document in ("500", "810"):
            found += [(name.removeprefix("io.cnab."), value) for name, value in example["custom"].items()]
        return found
    if profile == "claims-1.0-wd":
        return [("claim", example), ("result", example["result"])]
    return [("result" if "claimId" in example else "claim" if "bundle" in example else "installation", example)]
