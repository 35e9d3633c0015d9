"""Lines and cubic Bézier curves, joined end to end."""

Point = tuple[float, float]
# The first piece is the start. Each other is a line's end, or a curve's two controls and its end.
Course = tuple[tuple[Point, ...], ...]


def as_svg(course: Course) -> str:
    """
    >>> as_svg((((0, 0),), ((5, 0),), ((6, 0), (7, 1), (7, 2.25))))
    'M0,0 L5,0 C6,0 7,1 7,2.2'
    """
    letters = ["M", *("L" if len(piece) == 1 else "C" for piece in course[1:])]
    return " ".join(
        letter + " ".join(f"{round(x, 1):.7g},{round(y, 1):.7g}" for x, y in piece)
        for letter, piece in zip(letters, course, strict=True)
    )
