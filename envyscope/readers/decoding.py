"""Bytes to text: the one place that knows about encodings and line endings."""

import codecs
import re

from engine import InputError
from engine.for_app.wording import quoted
from envyscope.readers.reading import Reading

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ["cp1250", "cp1251", "cp1252", "cp1253", "cp1255", "cp1256", "cp932", "cp936", "cp949", "cp950"]
_WORD_OF_HIGH_BYTES = re.compile(rb"[\x80-\xff]{3}")
#: Central European letters that would be £, ³, ¹ and the like in the Western code page.
_SIGN_IN_A_WORD = re.compile(rb"[\x8f\x9d\xa3\xa5\xaf\xb3\xb9\xbc\xbe\xbf][a-z]|[a-z][\xb9\xbe\xbf]")


def decode(data: bytes, reading: Reading, lenient: bool = False) -> str:
    """If `lenient`, a byte that does not fit the encoding becomes �."""
    encoding = _marked(data) or reading.options.encoding or _guess(data, reading.remarks)
    if not _marked(data) and not data.isascii():
        reading.used.add("encoding")
    try:
        text = data.decode(encoding, "replace" if lenient else "strict")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"Line {line} is not valid {encoding}. Save the file as UTF-8, or set its encoding.") from None
    except (LookupError, ValueError):
        raise InputError(f"{quoted(encoding)} is not the name of a text encoding.") from None
    if "\0" in text:
        raise InputError("This is not a text file. It should be a table as text, a workbook, JSON or a PrefLib file.")
    return tidy(text)


def tidy(text: str) -> str:
    text = text.lstrip("\ufeff").rstrip("\x1a")
    return re.sub(r"\r{1,2}\n|\r", "\n", text) if "\r" in text else text


def _marked(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # UTF-16 without a mark shows in its digits and separators, each of which has a zero byte.
    even, odd = data[:4000:2].count(0), data[1:4000:2].count(0)
    if max(even, odd) > len(data[:4000]) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _guess(data: bytes, remarks: list[str]) -> str:
    """A code page changes names only, never numbers, so it is guessed, and the guess is reported."""
    lenient = data.decode("utf-8", "replace")
    if _decodes(data, "utf-8") or 2 * lenient.count("\ufffd") < len(re.findall(r"[^\0-\x7f]", lenient)):
        return "utf-8"  # if it is only mostly so, decoding names the line at fault
    likely = ["cp1250", "cp1252"] if _SIGN_IN_A_WORD.search(data) else ["cp1252"]
    if _WORD_OF_HIGH_BYTES.search(data) or not _decodes(data, likely[0]):
        from charset_normalizer import from_bytes

        words = b" ".join(word for word in re.split(rb'[\s,;"]+', data[:20_000]) if not word.isascii())
        likely = [match.encoding for match in from_bytes(words, cp_isolation=_CODE_PAGES)] + likely
    guess = next((encoding for encoding in likely + _CODE_PAGES if _decodes(data, encoding)), "cp1252")
    remarks.append(f"The file is not Unicode, and was read as {guess}. If names look wrong, set its encoding.")
    return guess


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True
