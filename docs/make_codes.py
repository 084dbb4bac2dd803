"""Write reference/codes.md from codes.toml and the codes in the source: `python docs/make_codes.py`.

The source decides which codes exist, and whether each is a warning or an error. codes.toml explains them.
"""

import ast
import tomllib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

DOCS = Path(__file__).parent
ROOT = DOCS.parent
PAGE = DOCS / "reference" / "codes.md"
Function = ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda

LEAD = """\
# Warning and error codes

A **warning** comes with a result. The case was calculated, but you should check something before you rely on it.
An **error** means that the case was refused and has no result. The other cases of the run are not affected.

Each has a code, which stays the same from release to release, and a message with the figures for your case. Programs
should test the code, because the wording of a message may change. [Results](results.md) shows where both appear.
An installed plugin may add codes of its own.

A duty that no exchanger could do, such as one with a temperature cross, is an error when the mode needs that duty to
be possible. In `rate`, the same finding usually gives the verdict `fails`, with the message as the reason.

<!-- Written by docs/make_codes.py. Edit docs/codes.toml, and not this page. -->
"""


class Raiser(NamedTuple):
    """A function, a method or a class that takes a code as one of its arguments."""

    name: str
    kind: str
    position: int = 0
    keyword: str = "code"
    is_method: bool = False
    only_in: str | None = None


# Any function that hands one of its parameters to one of these is found and added.
RAISERS = (
    Raiser("warn", "warning", is_method=True),
    Raiser("Notice", "warning"),
    Raiser("CaseError", "error"),
    Raiser("CaseError.of", "error"),
    Raiser("InfeasibleDuty", "error"),
    Raiser("Refusal", "error"),
)


class UntracedCodeError(Exception):
    """A call takes a code that cannot be read from the source."""


class Module:
    """One source file, in which the codes are traced."""

    def __init__(self, name: str, source: str) -> None:
        self.name, self.tree = name, ast.parse(source)
        self.parents = {child: node for node in ast.walk(self.tree) for child in ast.iter_child_nodes(node)}

    def raised(self, raiser: Raiser, error_classes: set[str]) -> Iterator[str | Raiser]:
        """Yield each code that is given to `raiser`, and each function that hands it a parameter."""
        for node in self.parents if raiser.only_in in (None, self.name) else ():
            if not self._refers_to(node, raiser, error_classes):
                continue
            call = self.parents[node]
            if isinstance(call, ast.Call) and call.func is node:
                named = (item.value for item in call.keywords if item.arg == raiser.keyword)
                code = next(iter([*named, *call.args[raiser.position :]]), call)
                yield from self._trace(code, raiser.kind, frozenset())
            elif raiser.is_method or (isinstance(call, ast.Call) and ast.unparse(call.func).endswith("partial")):
                raise self._untraced(call)

    def _refers_to(self, node: ast.AST, raiser: Raiser, error_classes: set[str]) -> bool:
        if isinstance(node, ast.Name):
            return node.id == raiser.name and not raiser.is_method
        if not isinstance(node, ast.Attribute):
            return False
        owner = getattr(node.value, "id", getattr(node.value, "attr", None))
        if raiser.name == "CaseError.of":
            return node.attr == "of" and owner in error_classes
        if raiser.name == "CaseError" and node.attr == "__init__":
            classes = (scope for scope in self._scopes(node) if isinstance(scope, ast.ClassDef))
            return any(scope.name in error_classes - {"CaseError"} for scope in classes)
        return node.attr == raiser.name and owner != "warnings"

    def _trace(self, node: ast.AST, kind: str, seen: frozenset[str]) -> Iterator[str | Raiser]:
        match node:
            case ast.Constant(value=str() | None as code):
                yield from filter(None, [code])
                return
            case ast.Attribute(attr="code"):
                return  # This passes on a code that was raised elsewhere.
            case ast.Name(id=name):
                yield from () if name in seen else self._trace_name(node, kind, seen | {name})
                return
            case ast.IfExp():
                sources = [node.body, node.orelse]
            case ast.BoolOp() | ast.Dict():
                sources = node.values
            case ast.Tuple():
                sources = node.elts[:1]  # Unpacked into a call, its first item takes the code's place.
            case ast.Subscript() | ast.Starred():
                sources = [node.value]
            case ast.Call(func=ast.Attribute(attr="get", value=table)):
                sources = [table, *node.args[1:]]
            case _:
                raise self._untraced(node)
        for source in sources:
            yield from self._trace(source, kind, seen)

    def _trace_name(self, node: ast.Name, kind: str, seen: frozenset[str]) -> Iterator[str | Raiser]:
        """Follow a name to everything that binds it, in the nearest scope that does."""
        for scope in self._scopes(node):
            targets = [
                each
                for each in ast.walk(scope)
                if isinstance(each, ast.Name) and each.id == node.id and isinstance(each.ctx, ast.Store)
                if next(self._scopes(each)) is scope
            ]
            wrappers = list(self._wrappers(scope, node.id, kind, seen)) if isinstance(scope, Function) else []
            yield from wrappers
            for target in targets:
                yield from self._trace(self._assigned(target), kind, seen)
            if targets or wrappers:
                return
        raise self._untraced(node)

    def _wrappers(self, function: Function, name: str, kind: str, seen: frozenset[str]) -> Iterator[str | Raiser]:
        """If `name` is a parameter, yield its function as a raiser, and any default that it has."""
        arguments, owner = function.args, self.parents[function]
        positional = [each.arg for each in (*arguments.posonlyargs, *arguments.args)]
        keywords = [each.arg for each in arguments.kwonlyargs]
        if name not in (*positional, *keywords):
            return
        if isinstance(function, ast.Lambda):
            raise self._untraced(function)
        defaults = [*zip(positional[::-1], arguments.defaults[::-1], strict=False)]
        if default := dict([*defaults, *zip(keywords, arguments.kw_defaults, strict=True)]).get(name):
            yield from self._trace(default, kind, seen)
        position = [each for each in (*positional, *keywords) if each not in ("self", "cls")].index(name)
        if function.name == "__init__":
            yield Raiser(owner.name, kind, position, name)
        else:
            only_in = self.name if function.name.startswith("_") and owner is self.tree else None
            yield Raiser(function.name, kind, position, name, isinstance(owner, ast.ClassDef), only_in)

    def _assigned(self, target: ast.AST) -> ast.AST:
        parent = self.parents[target]
        if isinstance(parent, ast.Assign | ast.AnnAssign | ast.NamedExpr) and parent.value:
            return parent.value
        if isinstance(parent, ast.Tuple) and isinstance(values := self._assigned(parent), ast.Tuple):
            return values.elts[parent.elts.index(target)]
        raise self._untraced(target)

    def _scopes(self, node: ast.AST) -> Iterator[ast.AST]:
        while node := self.parents.get(node):
            if isinstance(node, Function | ast.ClassDef | ast.Module):
                yield node

    def _untraced(self, node: ast.AST) -> UntracedCodeError:
        return UntracedCodeError(
            f"{self.name}, line {node.lineno}: the code in `{ast.unparse(node)}` cannot be traced. Write it as a "
            "literal, a conditional expression or a lookup in a dict of literals."
        )


def built_in_sources() -> dict[str, str]:
    paths = sorted([*ROOT.glob("hxsize/**/*.py"), *ROOT.glob("plugins/hxsize_*/**/*.py")])
    return {path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8") for path in paths}


def find_codes(sources: Mapping[str, str]) -> dict[str, set[str]]:
    """Return each code in these files, with its kinds: `warning`, `error` or both."""
    modules = [Module(name, source) for name, source in sources.items()]
    classes = [node for module in modules for node in module.parents if isinstance(node, ast.ClassDef)]
    raisers, error_classes = list(RAISERS), {"CaseError"}
    while subclasses := [
        node
        for node in classes
        if node.name not in error_classes and error_classes & {ast.unparse(base).split(".")[-1] for base in node.bases}
    ]:
        error_classes |= {node.name for node in subclasses}
        inheriting = (
            node for node in subclasses if "__init__" not in (getattr(item, "name", "") for item in node.body)
        )
        raisers += [Raiser(node.name, "error") for node in inheriting]
    codes: dict[str, set[str]] = {}
    for raiser in raisers:  # The list grows as wrappers are found.
        for found in (each for module in modules for each in module.raised(raiser, error_classes)):
            if isinstance(found, str):
                codes.setdefault(found, set()).add(raiser.kind)
            elif found not in raisers:
                raisers.append(found)
    return codes


def read_entries() -> dict[str, dict[str, str]]:
    return tomllib.loads((DOCS / "codes.toml").read_text(encoding="utf-8"))


def page(codes: Mapping[str, set[str]], entries: Mapping[str, Mapping[str, str]]) -> str:
    if codes.keys() != entries.keys():
        missing, stale = sorted(codes.keys() - entries.keys()), sorted(entries.keys() - codes.keys())
        raise ValueError(f"docs/codes.toml has no entry for {missing}, and the source no longer has {stale}.")
    lines = ["| Code | Kind | What it means | What to do |", "| --- | --- | --- | --- |"]
    for code, kinds in sorted(codes.items()):
        kind = " or ".join(sorted(kinds, reverse=True)).capitalize()
        meaning, action = (" ".join(entries[code][part].split()) for part in ("meaning", "action"))
        lines.append(f"| `{code}` | {kind} | {meaning} | {action} |")
    return "\n".join([LEAD, *lines, ""])


if __name__ == "__main__":
    PAGE.write_text(page(find_codes(built_in_sources()), read_entries()), encoding="utf-8")
