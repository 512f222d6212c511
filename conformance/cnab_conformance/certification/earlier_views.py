"""Checks the views that an earlier release wrote. Their layout may have changed, so what they state is compared."""

import re

_STATEMENTS = {
    "report.html": (
        r"<h1>.*?</h1>",
        r'<div class="card verdict.*?</ul>',
        r'<details class="requirement[^>]*>\s*<summary>\s*<span class="state.*?</span> \w+</span>',
    ),
    "summary.md": (r"^## .*?$", r"^\| `[^`]*` \| . \*\*.*?$", r"^### (?:Failed|Warned): .*?$"),
    "junit.xml": (r"<testsuites? [^>]*>", r"<testcase [^>]*>(?:\s*<(?:failure|error|skipped))?"),
    "badge.svg": (r"<title>.*?</title>", r"(?<=>)[^<>]+(?=</text>)", r'(?<=height="20" )fill="[^"]*"'),
    "-result.json": (r'"fullName": "(?:[^"\\]|\\.)*"', r'"status": "\w+"'),
}


def states_the_same(name: str, earlier: bytes, today: bytes) -> bool:
    """Whether two renderings of a view name the same runtime, verdicts, counts and statuses."""
    patterns = next((patterns for ending, patterns in _STATEMENTS.items() if name.endswith(ending)), ())
    texts = [content.decode(errors="replace") for content in (earlier, today)]
    found = [[sorted(re.findall(each, text, re.DOTALL | re.MULTILINE)) for each in patterns] for text in texts]
    return found[0] == found[1]
