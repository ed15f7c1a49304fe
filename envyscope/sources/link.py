"""Links: a scenario as a query string. A sample goes by its id; anything else is packed into `d`."""

import base64
import json
import zlib
from collections.abc import Mapping
from dataclasses import replace
from typing import Any
from urllib.parse import urlencode

from engine import InputError
from engine.for_app.wording import quoted
from envyscope.formats import jsontext
from envyscope.formats.instance_file import decode_file, encode_instance
from envyscope.formats.trace import decode_trace, encode_trace
from envyscope.runs.scenario import Scenario
from envyscope.sources.catalogue import find_sample

VERSION = 1
#: Proxies commonly refuse an address past 8 KB.
MAX_LENGTH = 7_500
MAX_UNPACKED = 1_000_000
#: The address of a run that no link can hold. Any tab but its own then says so, rather than show another run.
TOO_LARGE = f"v={VERSION}&large=1"
PARAMETERS = frozenset({"v", "sample", "a", "start", "force", "d", "step", "large"})


def encode_link(scenario: Scenario) -> str | None:
    """The query string without its step, or None if it would be too long."""
    if 2 * scenario.cells > MAX_UNPACKED or len(scenario.moves) > MAX_LENGTH:
        return None
    trace = encode_trace(replace(scenario, step=0))
    query = {"v": VERSION, "sample": scenario.sample, "a": trace.pop("algorithm")}
    query |= {"start": int(trace.pop("from_start", 0)), "force": int(trace.pop("force", 0))}
    packed = {} if scenario.sample else encode_instance(scenario)
    if len(trace) > 1:
        packed["trace"] = trace
    text = json.dumps(packed, ensure_ascii=False, separators=(",", ":")).encode()
    if packed:
        query["d"] = base64.urlsafe_b64encode(zlib.compress(text)).decode().rstrip("=")
    link = urlencode({name: value for name, value in query.items() if value})
    return link if len(link) <= MAX_LENGTH and len(text) <= MAX_UNPACKED else None


def decode_link(query: Mapping[str, str]) -> Scenario:
    version = query.get("v", "")
    if _is_count(version) and int(version) > VERSION:
        raise InputError(f"This link has version {version}, and needs a newer Envyscope.")
    if "large" in query:
        raise InputError(
            "That run was too large for a link. If it was made in this browser, choose it in the list above. "
            "If not, ask for its trace, and open that on the Instance page."
        )
    try:
        return _decode(query)
    except InputError as error:
        raise InputError(f"This link is damaged. {error}") from None


def _is_count(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) < 9


def _decode(query: Mapping[str, str]) -> Scenario:
    if query.get("v") != str(VERSION):
        raise InputError("Its version, v, is missing or unknown.")
    for name in ("step", "start", "force"):
        if not _is_count(query.get(name, "0")):
            raise InputError(f"Its {name}, {quoted(query[name])}, is not a whole number.")
    packed = _unpack(query["d"]) if "d" in query else {}
    trace = jsontext.field(packed, "trace", dict, {})
    if "sample" in query:
        scenario = find_sample(query["sample"])
    elif "d" in query:
        scenario = decode_file(packed | {"trace": None})
    else:
        raise InputError("It names no sample, and holds no instance.")
    options = {"algorithm": query.get("a"), "from_start": query.get("start") == "1", "force": query.get("force") == "1"}
    if "a" not in query:
        options = {"algorithm": scenario.unaltered().id, "from_start": scenario.from_start, "force": scenario.force}
    return decode_trace(scenario, trace | options | {"step": int(query.get("step", "0"))})


def _unpack(packed: str) -> dict[str, Any]:
    if len(packed) > MAX_LENGTH:
        raise InputError(f"It is longer than the {MAX_LENGTH:,} characters that a link can have.")
    unpacker = zlib.decompressobj()
    try:
        text = unpacker.decompress(base64.urlsafe_b64decode(packed + "=" * (-len(packed) % 4)), MAX_UNPACKED + 1)
        if len(text) > MAX_UNPACKED:
            raise InputError(f"It unpacks to more than {MAX_UNPACKED:,} bytes.")
        data = jsontext.parse(text.decode()) if unpacker.eof else None
    except InputError:
        raise
    except (ValueError, zlib.error):
        data = None
    if not isinstance(data, dict):
        raise InputError("Its data is cut short or altered. Copy the whole address again.")
    return data
