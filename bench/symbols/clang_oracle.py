"""Prints where libclang finds the definitions of the names that are used in the C++ files of a project's src."""
import json
import os
import sys
from functools import cache
from pathlib import Path

from clang.cindex import CursorKind, Index

USES = {CursorKind.DECL_REF_EXPR, CursorKind.MEMBER_REF_EXPR, CursorKind.MEMBER_REF, CursorKind.TYPE_REF, CursorKind.TEMPLATE_REF}

folder = Path(sys.argv[1]).resolve()
sources = sorted(path for path in (folder / "src").rglob("*.cpp") if "test" not in str(path.relative_to(folder)))
flags = ["-std=c++17", f"-I{folder}/src", f"-I{folder}/include"]


@cache
def inside(name):
    path = Path(os.path.normpath(name))
    return path.relative_to(folder).as_posix() if folder in path.parents else None


@cache
def bytes_of(path):
    return (folder / path).read_bytes()


def answer_for(use, path):
    target = use.referenced
    offset = use.location.offset
    # A name that a macro or the compiler put there is not in the text.
    if not target or not target.spelling.isidentifier() or not bytes_of(path).startswith(target.spelling.encode(), offset):
        return None
    found = [each.location for each in (target, target.canonical, target.get_definition()) if each and each.location.file]
    before = bytes_of(path)[:offset].decode("utf-8", "replace")
    return {
        "start": len(before.encode("utf-16-le")) // 2,
        "isMember": before.rstrip().endswith((".", "->")),
        "places": [f"{inside(each.file.name)}:{each.line}" for each in found if inside(each.file.name)],
        "id": target.get_usr(),
    }


answers = {}
# A function's body may be in another file than its use, and has the same id there.
bodies = {}
for source in sources:
    unit = Index.create().parse(str(source), flags)
    for top in unit.cursor.get_children():
        path = top.location.file and inside(top.location.file.name)
        if not path or folder / path != source:
            continue
        for cursor in top.walk_preorder():
            if cursor.kind.is_declaration() and cursor.is_definition():
                bodies.setdefault(cursor.get_usr(), []).append(f"{path}:{cursor.location.line}")
            elif cursor.kind in USES and (answer := answer_for(cursor, path)):
                answers.setdefault(path, {})[answer["start"]] = answer

for in_file in answers.values():
    for answer in in_file.values():
        answer["places"] += bodies.get(answer.pop("id") or None, [])
print(json.dumps({path: list(in_file.values()) for path, in_file in answers.items()}))
