"""The runs beside a given one: every legal run, and the runs at other values."""

from engine.exploring.headline import fairness_text as fairness_text
from engine.exploring.map_search import MAX_STATES as MAX_STATES
from engine.exploring.map_search import NEARBY_STEPS as NEARBY_STEPS
from engine.exploring.map_search import MapSearch as MapSearch
from engine.exploring.parts import ROOT as ROOT
from engine.exploring.parts import Outlook as Outlook
from engine.exploring.parts import Route as Route
from engine.exploring.run_map import RunMap as RunMap
