"""Prints the imports between the files below a folder of sys.path, as Python's parser and path finder see them."""
import ast
import json
import sys
from importlib.machinery import PathFinder
from importlib.util import resolve_name
from pathlib import Path

root = Path(sys.argv[1])


def find(name):
    """The file of a module. Nothing is run, so each package's own folder is its search path."""
    folders, spec = [str(root)], None
    for part in name.split("."):
        spec = PathFinder.find_spec(part, folders) if folders else None
        if spec is None:
            return None
        folders = list(spec.submodule_search_locations or [])
    return spec.origin and str(Path(spec.origin).relative_to(root))


def targets(node, package):
    if isinstance(node, ast.Import):
        return [find(alias.name) for alias in node.names]
    if not isinstance(node, ast.ImportFrom):
        return []
    module = resolve_name("." * node.level + (node.module or ""), package)
    return [find(f"{module}.{alias.name}") or find(module) for alias in node.names]


imports = {}
for file in root.rglob("*.py"):
    path = file.relative_to(root)
    nodes = ast.walk(ast.parse(file.read_bytes()))
    imports[str(path)] = [found for node in nodes for found in targets(node, ".".join(path.parts[:-1])) if found]
json.dump(imports, sys.stdout)
