"""The option -k, as pytest has it: words, joined by `and`, `or`, `not` and brackets. Each matches part of a name."""

import ast
import re
from collections.abc import Callable

from cnab_conformance.errors import ConfigurationError
from cnab_conformance.harness.case import Case

_TOKEN = re.compile(r"\s*(?:([()])|([\w:+\-.\[\]\\/]+)|(.))", re.DOTALL)
_OPERATORS = ("and", "or", "not")


def names_of(case: Case) -> list[str]:
    """Besides its id and its requirements, a case has the names of its module and its test, today's and released."""
    family, _, rest = case.id.partition(".")
    module = case.function.__module__.rpartition(".")[2]
    return [case.id, *case.requirements, f"test_{family}.py", f"test_{rest}", f"{module}.py", case.function.__name__]


def matcher(expression: str) -> Callable[[Case], bool]:
    """Collecting every case with pytest would take seconds, so Python's parser reads the same grammar."""
    words: list[str] = []
    source = []
    for bracket, word, other in _TOKEN.findall(expression.strip()):
        if other:
            raise ConfigurationError(f"-k {expression!r} has the unexpected character {other!r}")
        if word and word not in _OPERATORS:
            words.append(word.lower())
            word = f"_{len(words) - 1}"
        source.append(bracket or word)
    try:
        tree = ast.parse(" ".join(source) or "not ()", mode="eval").body
        if source and any(isinstance(node, ast.Call | ast.Tuple | ast.Compare) for node in ast.walk(tree)):
            raise SyntaxError
    except (SyntaxError, RecursionError, MemoryError):
        raise ConfigurationError(f"-k {expression!r} is no expression of words, `and`, `or` and `not`") from None

    def holds(node: ast.expr, names: str) -> bool:
        if isinstance(node, ast.BoolOp):
            return (all if isinstance(node.op, ast.And) else any)(holds(each, names) for each in node.values)
        if isinstance(node, ast.UnaryOp):
            return not holds(node.operand, names)
        return isinstance(node, ast.Name) and words[int(node.id[1:])] in names

    return lambda case: holds(tree, "\n".join(names_of(case)).lower())
