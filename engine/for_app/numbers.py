"""Exact numbers: reading, comparing and writing them."""

from engine.exact.numbers import HALF_SQRT2 as HALF_SQRT2
from engine.exact.numbers import SQRT2 as SQRT2
from engine.exact.numbers import TOO_LARGE as TOO_LARGE
from engine.exact.numbers import Extended as Extended
from engine.exact.numbers import Number as Number
from engine.exact.numbers import Surd as Surd
from engine.exact.numbers import Threshold as Threshold
from engine.exact.numbers import exact_text as exact_text
from engine.exact.numbers import full_text as full_text
from engine.exact.numbers import log10 as log10
from engine.exact.numbers import parse_number as parse_number
from engine.exact.numbers import parse_signed as parse_signed
from engine.exact.numbers import plain as plain
from engine.exact.numbers import ratio_texts as ratio_texts
from engine.exact.numbers import short_text as short_text
