"""Names, lists and errors as they stand in sentences."""

from engine.errors import GaveUp as GaveUp
from engine.errors import IllegalMove as IllegalMove
from engine.errors import NegativeValue as NegativeValue
from engine.errors import quoted as quoted
from engine.instances.display import in_a_notebook as in_a_notebook
from engine.instances.wording import agent_name as agent_name
from engine.instances.wording import agents_names as agents_names
from engine.instances.wording import count_text as count_text
from engine.instances.wording import goods_text as goods_text
from engine.instances.wording import listing as listing
from engine.instances.wording import names_are_short as names_are_short
from engine.instances.wording import path_text as path_text
