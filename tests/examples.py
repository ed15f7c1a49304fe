"""Instances that several test modules use."""

from pathlib import Path

ROOT = Path(__file__).parent.parent
EXAMPLE_1 = [[3, 3, 6, 0, 0, 10, 0], [0, 0, 0, 6, 7, 10, 0], [3, 3, 0, 6, 0, 0, 10], [0, 0, 6, 0, 7, 0, 10]]
EXAMPLE_1_START = {"1": ["g1", "g3"], "2": ["g6"], "3": ["g2", "g4"], "4": ["g7"]}
EXAMPLE_2 = [[2, 0, 0], [1, 0, 5], [4, 3, 0], [0, 4, 0]]
RANKPATH_SHIFT = [[4, 6, 0, 0, 0], [0, 9, 12, 0, 0], [0, 0, 20, 7, 6]]
AWKWARD_AGENTS = ["</script>", "![a](x)", "Zoë"]
AWKWARD_GOODS = ["$b_1$", "50%", "=1+1", "<b>x</b>", "a\\b{c}&#~^"]
