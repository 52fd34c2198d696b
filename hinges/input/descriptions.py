"""The docstrings under names in the source, which say what each key of a table means.

pydantic can read these too, but does so at every import, which takes a fifth of a short command's time.
"""

import ast
import inspect
import sys
from collections.abc import Iterator
from functools import cache
from itertools import zip_longest


@cache
def statements(module: str) -> list[ast.stmt]:
    return ast.parse(inspect.getsource(sys.modules[module])).body


def declarations(body: list[ast.stmt]) -> Iterator[tuple[str, ast.stmt, str]]:
    """Each name that a module or class declares, with its statement and its docstring."""
    for node, following in zip_longest(body, body[1:]):
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name, node, ast.get_docstring(node) or ""
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            target = node.targets[0] if isinstance(node, ast.Assign) else node.target
            below = following.value if isinstance(following, ast.Expr) else None
            text = below.value if isinstance(below, ast.Constant) else None
            yield ast.unparse(target), node, inspect.cleandoc(text) if isinstance(text, str) else ""


def key_description(table: type, key: str) -> str | None:
    """From the nearest class that declares the key."""
    owner = next(parent for parent in table.__mro__ if key in inspect.get_annotations(parent))
    try:
        in_module = statements(owner.__module__)
    except (OSError, TypeError):
        return None
    classes = {node.name: node.body for node in in_module if isinstance(node, ast.ClassDef)}
    return next((text for name, _, text in declarations(classes.get(owner.__qualname__, [])) if name == key), None)
