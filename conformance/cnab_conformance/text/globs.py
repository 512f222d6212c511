"""Globs over the ids of cases and requirements."""

import fnmatch


def matches(glob: str, name: str) -> bool:
    # Brackets are part of a case's id, so they must not open a set of characters.
    return fnmatch.fnmatchcase(name, glob.replace("[", "[[]"))
