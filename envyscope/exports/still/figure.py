"""A step's why or its result, as two drawings and their words."""

from engine import Step
from engine.for_app.explaining import beats, cells_behind, picture_mistakes, whole_sentence
from engine.for_app.runs import is_built_in
from envyscope.exports.still.graph import GraphStill
from envyscope.exports.still.sheet import SheetStill
from envyscope.player.stage.conventions import WORDS
from envyscope.player.stage.display import Display
from envyscope.player.stage.focus import encode_focus


class Figure:
    def __init__(self, step: Step, before: bool = False) -> None:
        told, display = beats(step), Display.of(step.algorithm, [step])
        beat = told[0 if before else -1]
        shown = encode_focus(beat.state, beat.focus, display, with_viewpoint=False, read=cells_behind(told))
        graph = GraphStill(beat.state, shown, step.algorithm)
        self.graph, self.sheet = graph.drawing, SheetStill(beat.state, shown, display).drawing
        self.sentence = beat.text(False) if before and told[1].kind != "why" else whole_sentence(step, told, False)
        #: For a result that follows a still of its why.
        self.outcome = " ".join(each.text(False) for each in told if each.kind != "why")
        self.legend = (
            f"{'Before' if before else 'After'} the step. {graph.legend()} An arrow on a bar: {WORDS['less']}. "
            f"A ringed value: she {WORDS['held']}; an orange one: {WORDS['read']}."
        )
        if not is_built_in(step.algorithm.id):
            self.legend = " ".join([self.legend, *picture_mistakes(step.algorithm, beat.state).values()])
