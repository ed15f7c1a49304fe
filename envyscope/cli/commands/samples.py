"""`envyscope samples`: the samples' ids and titles."""

from argparse import ArgumentParser, Namespace

from envyscope.cli.output import Result
from envyscope.sources.catalogue import samples


def add_flags(parser: ArgumentParser) -> None:
    """It has none."""


def carry_out(options: Namespace) -> Result:
    return Result([f"{id:28} {sample.title}" for id, sample in samples().items()])
