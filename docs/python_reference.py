"""Print docs/python.md from the public names' signatures and docstrings: `make docs`.

Declarations are read from the source, so the page is the same under every version of Python.
"""

import ast
import inspect
import re
import sys
from collections.abc import Iterator
from importlib import import_module
from typing import Annotated, Any, Literal, get_args, get_origin

from hinges import Table
from hinges.input.descriptions import declarations, statements

PACKAGES = ("seisframe", "studies", "frames", "hinges", "ground_motions")
WIDTH = 100
INTRODUCTION = """# Python reference

<!-- Written by `make docs` from the signatures and docstrings in the code. Do not edit. -->

Every public name. [A first study](first-study.md#the-same-from-python) shows them in use. A name is listed once, under
the first package that exports it. Frames and hinges are in N, mm and s, and ground motions in m and s, unless a name
ends in another unit."""


def find(package: str, name: str) -> tuple[str, ast.stmt, str]:
    """The module that declares a public name, the statement and the docstring."""
    value = getattr(import_module(package), name)
    for module in sorted(sys.modules):
        if module.partition(".")[0] in PACKAGES and vars(sys.modules[module]).get(name) is value:
            for declared, node, doc in reversed([*declarations(statements(module))]):
                if declared == name:
                    return module, node, doc
    raise LookupError(f"{package}.{name} is declared nowhere")


def written(node: ast.expr, module: str) -> str:
    """A type or a default, with named choices and simple constants written out."""

    def in_full(word: re.Match[str]) -> str:
        value = vars(sys.modules[module]).get(word[0])
        if get_origin(value) is Literal:
            return " | ".join(map(repr, get_args(value)))
        return repr(value) if type(value) in (int, float, str, tuple) and len(repr(value)) < 40 else word[0]

    return re.sub(r"(?<![\w.'])[A-Z_]\w+", in_full, ast.unparse(node)).replace("'", '"')


def type_name(node: ast.expr, module: str) -> str:
    """An annotation, without the quotes of forward references."""
    text = ast.unparse(node)
    return written(node if "Literal[" in text else ast.parse(text.replace("'", ""), mode="eval").body, module)


def parameters(function: ast.FunctionDef, module: str) -> list[str]:
    def one(argument: ast.arg, default: ast.expr | None = None, stars: str = "") -> str:
        annotation = f": {type_name(argument.annotation, module)}" if argument.annotation else ""
        return stars + argument.arg + annotation + (f" = {written(default, module)}" if default else "")

    given = function.args
    positional = [*given.posonlyargs, *given.args]
    defaults = [None] * (len(positional) - len(given.defaults)) + given.defaults
    found = [one(each, default) for each, default in zip(positional, defaults, strict=True)]
    if given.vararg or given.kwonlyargs:
        found.append(one(given.vararg, stars="*") if given.vararg else "*")
    found += map(one, given.kwonlyargs, given.kw_defaults)
    found += [one(given.kwarg, stars="**")] if given.kwarg else []
    return [each for each in found if each not in ("self", "cls")]


def signature(name: str, function: ast.FunctionDef, module: str, *, wrap: bool = False) -> str:
    listed = parameters(function, module)
    returns = f" -> {type_name(function.returns, module)}" if function.name != "__init__" else ""
    line = f"{name}({', '.join(listed)}){returns}"
    if wrap and len(line) > WIDTH:
        return "\n".join([f"{name}(", *(f"    {each}," for each in listed), f"){returns}"])
    return line


def member(name: str, node: ast.stmt, module: str, owner: type) -> str | None:
    """How an attribute, property or method is declared. None for anything else."""
    if isinstance(node, ast.AnnAssign):
        if issubclass(owner, Table):
            return None
        has_default = node.value and not isinstance(node.value, ast.Call)
        default = f" = {written(node.value, module)}" if has_default else ""
        return f"{name}: {type_name(node.annotation, module)}{default}"
    if not isinstance(node, ast.FunctionDef):
        return None
    if any(ast.unparse(decorator).endswith("property") for decorator in node.decorator_list):
        return f"{name}: {type_name(node.returns, module)}"
    return signature(owner.__name__ if name == "__init__" else name, node, module)


def members(owner: type) -> Iterator[str]:
    """A line for each public member, the inherited ones first."""
    found = {}
    for base in reversed(owner.__mro__):
        if base.__module__.partition(".")[0] not in PACKAGES or (base is Table and owner is not Table):
            continue
        body = next(node.body for name, node, _ in declarations(statements(base.__module__)) if name == base.__name__)
        for name, node, doc in declarations(body):
            is_public = not name.startswith(("_", "model_")) or name == "__init__"
            if is_public and (declared := member(name, node, base.__module__, owner)):
                found[name] = f"- `{declared}`" + (f". {' '.join(doc.split())}" if doc else "")
    yield from found.values()


def entry(name: str, value: Any, module: str, node: ast.stmt, doc: str) -> list[str]:
    """The paragraphs of one name."""
    if isinstance(node, ast.FunctionDef):
        return [f"```text\n{signature(name, node, module, wrap=True)}\n```", doc]
    if not isinstance(node, ast.ClassDef):
        if get_origin(value) is Annotated:
            return [" or ".join(f"`{get_args(each)[0].__name__}`" for each in get_args(get_args(value)[0])), doc]
        shown = written(ast.Name(name), module)
        return [f"`{shown if shown != name else written(node.value, module)}`", doc]
    kind = ""
    if issubclass(value, Table) and value.model_fields:
        keys = ", ".join(f"`{field.alias or key}`" for key, field in value.model_fields.items())
        kind = f"Its fields are [keys of an input file](files.md): {keys}."
    elif issubclass(value, Exception):
        kind = f"An exception, derived from `{value.__base__.__name__}`."
    return [doc, kind, "\n".join(members(value))]


def page() -> str:
    contents, paragraphs, listed = ["| Package | Names |", "|---|---|"], [], set()
    for package in PACKAGES:
        exports = import_module(package)
        names = sorted(set(exports.__all__) - listed, key=lambda name: (not name.islower(), name))
        listed.update(names)
        contents.append(f"| [`{package}`](#{package}) | {', '.join(f'`{name}`' for name in names)} |")
        paragraphs += [f"## {package}", inspect.getdoc(exports)]
        for name in names:
            paragraphs += [f"### {package}.{name}", *entry(name, getattr(exports, name), *find(package, name))]
    return "\n\n".join(filter(None, [INTRODUCTION, "\n".join(contents), *paragraphs]))


if __name__ == "__main__":
    sys.stdout.reconfigure(encoding="utf-8")
    print(page())
