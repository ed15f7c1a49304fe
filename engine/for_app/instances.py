"""Building and checking instances, and the limits on their size."""

from engine.instances.classes import Classification as Classification
from engine.instances.families import ADDITIVE_KINDS as ADDITIVE_KINDS
from engine.instances.families import KINDS as KINDS
from engine.instances.families import Family as Family
from engine.instances.tables import LONGEST_NAME as LONGEST_NAME
from engine.instances.tables import Names as Names
from engine.instances.tables import ParsedRow as ParsedRow
from engine.instances.tables import as_list as as_list
from engine.instances.tables import bad_value as bad_value
from engine.instances.tables import check_names as check_names
from engine.instances.tables import is_list as is_list
from engine.instances.tables import rectangle as rectangle
from engine.instances.valuation_tests import EXHAUSTIVE_GOODS as EXHAUSTIVE_GOODS
from engine.instances.valuations import SetFunction as SetFunction
from engine.instances.valuations import Weighted as Weighted
from engine.limits import MAX_AGENTS as MAX_AGENTS
from engine.limits import MAX_BYTES as MAX_BYTES
from engine.limits import MAX_CELLS as MAX_CELLS
from engine.limits import MAX_DIGITS as MAX_DIGITS
from engine.limits import MAX_GOODS as MAX_GOODS
from engine.limits import check_size as check_size
