"""How work travels to another process. Plug-ins go by value, so a worker needs only Envyscope."""

import io
import marshal
from types import CodeType
from typing import Any

import cloudpickle


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    def reducer_override(self, item: object) -> Any:
        if isinstance(item, CodeType):  # cloudpickle would drop its file's name, by which errors are placed
            return marshal.loads, (marshal.dumps(item),)
        return super().reducer_override(item)


def pickled(work: object) -> bytes:
    with io.BytesIO() as stream:
        _Pickler(stream).dump(work)
        return stream.getvalue()
