"""Prints where Jedi finds the definitions of a sample of the names that are used in a folder."""
import json
import random
import re
import sys
from pathlib import Path

import jedi
import parso

# Jedi takes some hundredths of a second for each name.
SAMPLE = 2000

folder = Path(sys.argv[1]).resolve()
project = jedi.Project(folder, sys_path=[str(folder), *jedi.get_default_environment().get_sys_path()])
texts = {path: path.read_text(encoding="utf-8") for path in sorted(folder.rglob("*.py"))}
uses = [
    (path, name)
    for path, text in texts.items()
    for names in parso.parse(text).get_used_names().values()
    for name in names
    if not name.is_definition() and name.search_ancestor("import_name", "import_from") is None
]
uses.sort(key=lambda use: (use[0], use[1].start_pos))
random.Random(1).shuffle(uses)



def fault_of(name, found):
    """Why Jedi's answer cannot be right, as far as that shows without looking at ours."""
    if all(re.search(own_stubs, str(each.module_path)) for each in found):
        return "stub"  # Jedi's own stubs, of an old release of this very package.
    if not all(each.type == "statement" and each.module_path in texts for each in found):
        return None
    rests = [texts[each.module_path].split("\n")[each.line - 1][each.column + len(each.name) :] for each in found]
    if all(rest.startswith("[") for rest in rests):
        return "item"  # `a[key] = value` does not define `a`.
    if all(f"@{name.value}.setter" in texts[each.module_path] for each in found):
        return "setter"  # `self.a = value` calls the property, and does not define it.
    return None


own_stubs = rf"/typeshed/third_party/\w+/{next(folder.iterdir()).name}/"
answers = {}
scripts = {}
for path, name in sorted(uses[:SAMPLE], key=lambda use: (use[0], use[1].start_pos)):
    if path not in scripts:
        scripts[path] = jedi.Script(texts[path], path=path, project=project)
    try:
        found = scripts[path].goto(*name.start_pos, follow_imports=True)
    except Exception:  # Jedi fails on a few names, which then do not count.
        continue
    if not found:
        continue
    inside = [each for each in found if each.module_path and folder in each.module_path.parents]
    lines = texts[path].split("\n")
    before = "\n".join(lines[: name.line - 1] + [lines[name.line - 1][: name.column]])
    is_in_module = all(each.type == "module" or each.parent().type == "module" for each in found if each.parent())
    answers.setdefault(path.relative_to(folder).as_posix(), []).append(
        {
            "start": len(before.encode("utf-16-le")) // 2,
            "isMember": name.get_previous_leaf() == "." and not is_in_module,
            "fault": fault_of(name, found),
            "places": [f"{each.module_path.relative_to(folder).as_posix()}:{each.line or 1}" for each in inside],
        }
    )
print(json.dumps(answers))
