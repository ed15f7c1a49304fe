"""Joins JavaScript modules into one script, so that nobody needs Node and an export stays one file.

It knows two forms, each at the start of a line: `import { a, b } from "./x.js";` and `export` before a `const`,
`function` or `class`. Each module keeps a scope of its own.
"""

import re
from graphlib import TopologicalSorter
from pathlib import Path

_IMPORT = re.compile(r'^import \{([\w\s,]+)\} from "(\.[\w./]+)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:const|function|class) (\w+))", re.MULTILINE)
_OTHER_FORM = re.compile(r"^(?:import|export)\b.*", re.MULTILINE)


def link(entry: Path) -> str:
    """An expression whose value is what `entry` exports. Raises ValueError on a circle or a missing name."""
    sources, needs, waiting = dict[Path, str](), dict[Path, list[Path]](), [entry.resolve()]
    for path in waiting:
        if path not in sources:
            sources[path] = path.read_text("utf-8")
            needs[path] = [(path.parent / target).resolve() for _, target in _IMPORT.findall(sources[path])]
            waiting += needs[path]
    order = list(TopologicalSorter(needs).static_order())
    modules = "".join(_scoped(path, sources, order) for path in order)
    return f'(() => {{\n"use strict";\n{modules}return module{len(order) - 1};\n}})()'


def _scoped(path: Path, sources: dict[Path, str], order: list[Path]) -> str:
    def imported(line: re.Match[str]) -> str:
        target = (path.parent / line[2]).resolve()
        if missing := set(re.findall(r"\w+", line[1])).difference(_EXPORT.findall(sources[target])):
            raise ValueError(f"{path.name} imports {', '.join(sorted(missing))}, which {target.name} does not export.")
        return f"const {{{line[1]}}} = module{order.index(target)};"

    body = _EXPORT.sub("", _IMPORT.sub(imported, sources[path]))
    if unknown := _OTHER_FORM.search(body):
        raise ValueError(f"{path.name} has a form that cannot be linked: {unknown[0]}")
    exports = ", ".join(_EXPORT.findall(sources[path]))
    return f"const module{order.index(path)} = (() => {{\n{body}\nreturn {{ {exports} }};\n}})();\n"
