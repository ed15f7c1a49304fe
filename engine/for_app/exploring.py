"""The runs beside a given one: every legal run, and the runs at other values."""

from engine.exploring.headline import fairness_text as fairness_text
from engine.exploring.map_search import MAX_STATES as MAX_STATES
from engine.exploring.map_search import NEARBY_STEPS as NEARBY_STEPS
from engine.exploring.map_search import MapSearch as MapSearch
from engine.exploring.parts import ROOT as ROOT
from engine.exploring.parts import Node as Node
from engine.exploring.parts import Outlook as Outlook
from engine.exploring.parts import Route as Route
from engine.exploring.run_map import RunMap as RunMap
from engine.exploring.sweeps import Dial as Dial
from engine.exploring.sweeps import Point as Point
from engine.exploring.sweeps import Stretch as Stretch
from engine.exploring.sweeps import Sweep as Sweep
from engine.exploring.sweeps import dial as dial
from engine.exploring.sweeps import evenly as evenly
from engine.exploring.variants import Cell as Cell
from engine.exploring.variants import can_change as can_change
from engine.exploring.variants import on_instance as on_instance
from engine.exploring.variants import still_legal as still_legal
from engine.exploring.what_changed import ending_text as ending_text
from engine.exploring.what_changed import parting_text as parting_text
