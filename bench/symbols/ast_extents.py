"""Prints [path, qualified name, first line, last line] for the classes, functions and methods of a folder."""
import ast
import json
import sys
from pathlib import Path

root = Path(sys.argv[1])
found = []


def walk(parent, path, prefix):
    for node in parent.body:
        if isinstance(node, (ast.ClassDef, ast.FunctionDef, ast.AsyncFunctionDef)):
            first = min(each.lineno for each in [node, *node.decorator_list])
            found.append([path, prefix + node.name, first, node.end_lineno])
            if isinstance(node, ast.ClassDef):
                walk(node, path, f"{prefix}{node.name}.")


for file in sorted(root.rglob("*.py")):
    walk(ast.parse(file.read_bytes()), file.relative_to(root).as_posix(), "")
json.dump(found, sys.stdout)
