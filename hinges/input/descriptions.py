"""What each key of a table means, from the docstring under it.

pydantic can read these too, but does so at every import, which takes a fifth of a short command's time.
"""

import ast
import inspect
import sys
from functools import cache
from itertools import pairwise


@cache
def _classes_in(module: str) -> dict[str, ast.ClassDef]:
    try:
        body = ast.parse(inspect.getsource(sys.modules[module])).body
    except (OSError, TypeError):
        return {}
    return {node.name: node for node in body if isinstance(node, ast.ClassDef)}


def key_description(table: type, key: str) -> str | None:
    """From the nearest class that declares the key."""
    owner = next(parent for parent in table.__mro__ if key in inspect.get_annotations(parent))
    source = _classes_in(owner.__module__).get(owner.__qualname__)
    for statements in pairwise(source.body if source else ()):
        match statements:
            case ast.AnnAssign(target=ast.Name(id=name)), ast.Expr(value=ast.Constant(value=str(text))) if name == key:
                return inspect.cleandoc(text)
    return None
