"""The run as a trace: an instance file that records every move."""

from dataclasses import replace

from engine import InputError
from engine.for_app.instances import MAX_BYTES
from envyscope.exports.request import Request
from envyscope.formats.instance_file import file_text


def write(request: Request) -> str:
    text = file_text(replace(request.run.as_trace(), step=request.opens_at))
    if len(text.encode()) > MAX_BYTES:
        raise InputError(f"The trace would pass the {MAX_BYTES // 10**6} MB that can be opened again. Use --max-steps.")
    return text
