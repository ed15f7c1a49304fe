"""Finding an algorithm, running it, and listing and judging its moves."""

from engine.opening.steps import agenda as agenda
from engine.registry.lookup import PREFERENCE as PREFERENCE
from engine.registry.lookup import default_algorithm as default_algorithm
from engine.registry.lookup import find_algorithm as find_algorithm
from engine.registry.lookup import is_built_in as is_built_in
from engine.registry.lookup import loaded_plugins as loaded_plugins
from engine.registry.lookup import reload_saved_plugins as reload_saved_plugins
from engine.rules.algorithm import OPENING as OPENING
from engine.running.choices import LegalMoves as LegalMoves
from engine.running.choices import next_rule as next_rule
from engine.running.choices import result_of as result_of
from engine.running.loop import STEP_LIMIT as STEP_LIMIT
from engine.running.loop import Cap as Cap
from engine.running.loop import Recorded as Recorded
from engine.running.loop import refusal as refusal
from engine.running.repeats import until_it_repeats as until_it_repeats
from engine.running.step import Ending as Ending
from engine.running.step import actors as actors
from engine.running.step import describe as describe
from engine.running.step import potential_change as potential_change
from engine.running.step import potential_text as potential_text
from engine.running.verdicts import breaks as breaks
from engine.running.verdicts import first_failure as first_failure
from engine.running.verdicts import start_verdicts as start_verdicts
