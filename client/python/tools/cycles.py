"""Fails if the SDK's modules import each other in a cycle. Imports for type checking count too."""

import ast
import sys
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

SOURCES = Path(__file__).parent.parent / "src"
MODULES = {
    ".".join(file.relative_to(SOURCES).with_suffix("").parts).removesuffix(".__init__"): file
    for file in SOURCES.rglob("*.py")
}


def imports(file: Path) -> Iterator[str]:
    package = ".".join(file.parent.relative_to(SOURCES).parts)
    for node in ast.walk(ast.parse(file.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            source = resolve_name("." * node.level + (node.module or ""), package)
            for alias in node.names:
                submodule = f"{source}.{alias.name}"
                yield submodule if submodule in MODULES else source


try:
    TopologicalSorter({name: set(imports(file)) for name, file in MODULES.items()}).prepare()
except CycleError as error:
    cycle = " -> ".join(reversed(error.args[1]))
    sys.exit(f"import cycle: {cycle}; move what they share into another module")
