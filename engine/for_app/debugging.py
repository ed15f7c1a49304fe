"""Running one rule again to see what its code did, and stopping one that hangs."""

from engine.debugging.interrupting import interrupt as interrupt
from engine.debugging.interrupting import rule_at_work as rule_at_work
from engine.debugging.interrupting import watch_for_hangs as watch_for_hangs
from engine.debugging.naming import is_named as is_named
from engine.debugging.naming import kinds_in as kinds_in
from engine.debugging.naming import value_text as value_text
from engine.debugging.source import SourceFile as SourceFile
from engine.debugging.tracing import MOST_SECONDS as MOST_SECONDS
from engine.debugging.tracing import FailedTest as FailedTest
from engine.debugging.tracing import Place as Place
from engine.debugging.tracing import Trace as Trace
from engine.debugging.tracing import trace_rule as trace_rule
