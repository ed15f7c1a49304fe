"""Runs a plug-in's file, with the modules beside it that it imports, and tells when any of them has been saved."""

import importlib
import runpy
import sys
import traceback
from importlib.util import decode_source
from pathlib import Path
from types import ModuleType
from typing import Any

import cloudpickle

from engine.errors import InputError

#: The global under which a plug-in's module keeps its text. The file may since have changed.
SOURCE = "__plugin_source__"
_MODULE = "envyscope_plugin"
#: The folders that plug-ins have added to `sys.path`.
_FOLDERS: set[str] = set()


class PluginFile:
    def __init__(self, path: str | Path) -> None:
        self.path, self._folder = Path(path), Path(path).resolve().parent
        self._siblings: dict[str, ModuleType] = {}
        self._contents: dict[Path, bytes | None] = {}

    @property
    def changed(self) -> bool:
        """Since it was last run. By content, as two saves can share a time and a size."""
        return any(_content(path) != content for path, content in self._contents.items())

    def run(self) -> dict[str, Any]:
        """Its globals. Modules beside it are imported afresh."""
        self._contents = {path: _content(path) for path in (self.path, *self._contents)}
        if (content := self._contents[self.path]) is None:
            raise InputError(f"{self.path}: there is no such plug-in file.")
        self._make_way()
        importlib.invalidate_caches()
        known, writes_no_bytecode = set(sys.modules), sys.dont_write_bytecode
        sys.dont_write_bytecode = True  # it is matched to its source by whole seconds
        try:
            return runpy.run_path(str(self.path), {SOURCE: decode_source(content)}, _MODULE)
        except (Exception, SystemExit) as error:
            raise InputError(self._blame(error)) from None
        finally:
            sys.dont_write_bytecode = writes_no_bytecode
            self._adopt(sys.modules.keys() - known)

    def _make_way(self) -> None:
        """Two plug-ins in different folders may each have a module of one name beside them, and each gets its own."""
        folder = str(self._folder)
        if folder in _FOLDERS or folder not in sys.path:
            _FOLDERS.add(folder)
            others = [entry for entry in sys.path if entry in _FOLDERS and entry != folder]
            # After all else, so that a neighbour named `random.py` hides nothing.
            sys.path[:] = [*(entry for entry in sys.path if entry not in _FOLDERS), folder, *others]
        for name, module in list(sys.modules.items()):
            if SOURCE in getattr(module, "__dict__", ()) and name != _MODULE:
                del sys.modules[name]

    def _adopt(self, imported: set[str]) -> None:
        self._siblings = {}
        for name in imported:
            file = Path(getattr(sys.modules[name], "__file__", None) or "").resolve()
            if file.suffix == ".py" and self._is_beside(file, name) and (content := _content(file)) is not None:
                self._siblings[name], self._contents[file] = sys.modules[name], content
                setattr(sys.modules[name], SOURCE, decode_source(content))
                cloudpickle.register_pickle_by_value(sys.modules[name])  # a hunt's workers cannot import it

    def _is_beside(self, file: Path, module: str) -> bool:
        top = module.partition(".")[0]
        is_ours = top in ("engine", "envyscope")
        return not is_ours and (file == self._folder / f"{top}.py" or self._folder / top in file.parents)

    def _blame(self, error: BaseException) -> str:
        """Names the innermost line in the plug-in's folder, and watches that file for the repair."""
        places = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
        cause = str(error)
        if isinstance(error, SyntaxError) and error.filename:
            places, cause = [*places, (error.filename, error.lineno)], error.msg
        place = str(self.path)
        for name, line in places:
            file = Path(name)
            if file.is_file() and (file == self.path or file.resolve().parent == self._folder):
                place = f"{self.path.with_name(file.name)}, line {line}"
                self._contents.setdefault(file, _content(file))
        return f"{place}: the plug-in raised {type(error).__name__}: {cause}"


def _content(path: Path) -> bytes | None:
    try:
        return path.read_bytes()
    except OSError:
        return None
