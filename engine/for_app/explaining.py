"""What can be said about a state or a step: beats, arithmetic, proofs and fairness."""

from engine.allocations.by_name import as_names as as_names
from engine.allocations.fairness import Fairness as Fairness
from engine.allocations.fairness import alpha_of as alpha_of
from engine.allocations.fairness import not_efx as not_efx
from engine.allocations.fairness import strong_envies as strong_envies
from engine.allocations.fairness import tightest_pair as tightest_pair
from engine.allocations.graph import Graph as Graph
from engine.explaining.arithmetic import arithmetic as arithmetic
from engine.explaining.beats import beats as beats
from engine.explaining.beats import cells_behind as cells_behind
from engine.explaining.beats import cells_read as cells_read
from engine.explaining.beats import whole_sentence as whole_sentence
from engine.explaining.own_picture import picture_mistakes as picture_mistakes
from engine.explaining.proof import ProofLine as ProofLine
from engine.explaining.proof import failed_claims as failed_claims
from engine.explaining.proof import focus_of as focus_of
from engine.explaining.ranks_used import uses_ranks as uses_ranks
from engine.rules.focus import Focus as Focus
from engine.rules.focus import Pair as Pair
from engine.rules.focus import Wish as Wish
from engine.rules.guarantees import blame as blame
from engine.rules.guarantees import product_of_values as product_of_values
from engine.rules.mistakes import Mistake as Mistake
