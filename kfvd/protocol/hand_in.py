"""The file that a student hands in. Later releases must grade it the same, so it holds its whole
exercise, and names vertices, rules and questions in terms that the player's steps do not touch."""

from typing import Literal, TypedDict

from kfvd.protocol.fields import Index, NodePath, Number, Word

# Which reduction; which branching rule; its vertex; that one's claimants; and of a new sink x,
# R(x), the vertices that turn semi-decided, and ψ(x).
QuestionKind = Literal["reduction", "rule", "vertex", "claimants", "r", "turning", "psi"]


class QuestionName(TypedDict):
    path: NodePath  # of the node; for a question about a sink, of the case that makes it one
    kind: QuestionKind


class ExerciseGraph(TypedDict):
    vertices: list[str]  # their order breaks the run's ties
    arcs: list[tuple[str, str]]
    semiDecided: list[str]


class Exercise(TypedDict):
    title: str
    seed: Word | None  # None for a file. Only a personal graph is sure to follow from it
    personal: bool  # whether the graph was drawn for this student alone
    graph: ExerciseGraph
    algorithm: str
    policy: Word
    policySeed: str  # in digits, since JavaScript rounds a large number
    whatIfs: list[tuple[NodePath, Index]]
    questions: list[QuestionName]  # in the order asked


class Student(TypedDict):
    name: str
    id: str  # empty if the roster has none, or there is no roster
    namesake: Index  # how many rows above have this name and no id either


class FirstAnswer(QuestionName):
    """A question that has none was not reached."""

    # A rule's title, a number, or vertices. None if the answer was looked at, which is a miss.
    answer: str | Number | list[str] | None


class HandIn(TypedDict):
    format: Literal["kfvd hand-in"]
    version: int
    exercise: Exercise
    student: Student
    answers: list[FirstAnswer]
