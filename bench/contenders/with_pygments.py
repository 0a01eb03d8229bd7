import html
import sys
from pathlib import Path

from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import get_lexer_by_name

LANGUAGES = {".ts": "typescript", ".js": "javascript", ".json": "json", ".md": "markdown", ".css": "css"}

folder, output = map(Path, sys.argv[1:])
formatter = HtmlFormatter()
lexers = {}
parts = [f'<!doctype html><meta charset="utf-8"><style>{formatter.get_style_defs()}</style>']
for path in sorted(each for each in folder.rglob("*") if each.is_file()):
    shown = "\n".join(path.read_bytes()[:450_000].decode(errors="replace").split("\n")[:12_000])
    language = LANGUAGES.get(path.suffix, "text")
    if language not in lexers:
        lexers[language] = get_lexer_by_name(language)
    parts.append(f"<h2>{html.escape(path.name)}</h2>{highlight(shown[:200_000], lexers[language], formatter)}")
    parts.append(f"<pre>{html.escape(shown[200_000:])}</pre>")
output.write_text("\n".join(parts), encoding="utf-8")
