"""Times `kfvd grade` on a simulated class: python -m benchmarks.grading [STUDENTS [QUESTIONS]]"""

import json
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from kfvd.core.bitset import members
from kfvd.protocol.hand_in import HandIn, Student
from kfvd.rules.settings import RunSettings
from kfvd.runs.bookmark import Bookmark
from kfvd.runs.run import Run
from kfvd.teaching.homework.hand_in import Asked, blank, exercise_of, reopen
from kfvd.teaching.homework.personal import Plan
from kfvd.teaching.questions import options, rule_of


def simulated(plan: Plan, student: Student, slips: float = 0.3) -> HandIn:
    """By a student who guesses at this share of the questions."""
    graph, names = plan.drawn_for(student)
    run, rng = Run(graph, Bookmark(plan.settings)), random.Random(str(student))
    exercise = exercise_of(f"exercise {plan.seed}", run, names, plan.seed, personal=True)
    hand_in = blank(exercise, student)
    for asked in reopen(exercise).asked:
        answer = _answer(asked, rng if rng.random() < slips else None)
        hand_in["answers"].append({**asked.name, "answer": answer})
    return hand_in


def _answer(asked: Asked, guessing: random.Random | None) -> str | float | list[str]:
    node, question = asked.node, asked.question
    if question.form == "option":
        taken = rule_of(node, question).title
        return guessing.choice(list(options(node.algorithm))) if guessing else taken
    if isinstance(question.solution, float | int):
        return question.solution + (guessing.choice([-0.75, 1]) if guessing else 0)
    chosen = {node.decision.outcome.x} if question.solution is None else set(question.solution)
    if guessing:
        other = {guessing.choice(list(members(node.decision.reduced.alive)))}
        chosen = other if question.solution is None else chosen ^ other
    return [str(node.instance.graph.names[v]) for v in sorted(chosen)]


def main(students: int = 200, questions: int = 12) -> None:
    plan = Plan.of("week3", questions, RunSettings())
    with tempfile.TemporaryDirectory() as folder:
        for number in range(students):
            student = Student(name=f"Student {number}", id=str(1000 + number), namesake=0)
            Path(folder, f"{number}.json").write_text(json.dumps(simulated(plan, student)))
        start, before = time.monotonic(), sum(os.times()[2:4])
        command = [sys.executable, "-m", "kfvd", "grade", folder]
        sheet = subprocess.check_output(command, text=True)
        clock, processor = time.monotonic() - start, sum(os.times()[2:4]) - before
    graded = f"{sheet.count(',graded,')} hand-ins of {questions} questions"
    print(f"{graded}: {clock:.1f} s, with {processor:.1f} s of processor time")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
