"""The settings and results of searches, hunts and dead ends."""

from engine.searching.dead_ends.result import DeadEndResult as DeadEndResult
from engine.searching.dead_ends.result import sizes_text as sizes_text
from engine.searching.exercises.attempt import MOST_STEPS as MOST_STEPS
from engine.searching.exercises.finder import FoundExercises as FoundExercises
from engine.searching.exercises.finder import find_exercises as find_exercises
from engine.searching.exercises.ideas import key_idea as key_idea
from engine.searching.exhaustive import FILTERS as FILTERS
from engine.searching.exhaustive import MOST_SEARCHED_AGENTS as MOST_SEARCHED_AGENTS
from engine.searching.exhaustive import MOST_SEARCHED_GOODS as MOST_SEARCHED_GOODS
from engine.searching.exhaustive import Bundles as Bundles
from engine.searching.exhaustive import Survey as Survey
from engine.searching.exhaustive import allocation_count as allocation_count
from engine.searching.exhaustive import bundles_text as bundles_text
from engine.searching.exhaustive import own_values as own_values
from engine.searching.exhaustive import parse_alpha as parse_alpha
from engine.searching.exhaustive import values_text as values_text
from engine.searching.hunts.goals import ANY_FAULT as ANY_FAULT
from engine.searching.hunts.goals import GOALS as GOALS
from engine.searching.hunts.goals import goals_for as goals_for
from engine.searching.hunts.hunter import HuntResult as HuntResult
from engine.searching.hunts.hunter import hunted_family as hunted_family
from engine.searching.pickling import pickled as pickled
