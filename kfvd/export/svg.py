"""Shapes as SVG, and as PNG by way of it."""

import html
import re
import unicodedata

from kfvd.export.shapes import NAME_INK, Box, Curve, Group, Polygon, Shape, Span, Text, bounds
from kfvd.pictures.curves import as_svg

_FONTS = "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', 'Noto Sans', sans-serif"
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# For one letter that its font lacks, resvg sets the whole line in another, of any weight.
_STAND_INS = {
    "⁺": '<tspan baseline-shift="35%" font-size="75%">+</tspan>',
    "⁻": '<tspan baseline-shift="35%" font-size="75%">−</tspan>',
    "ₓ": '<tspan baseline-shift="-20%" font-size="75%">x</tspan>',
    "∖": "\\",
    "∅": "Ø",
}
_TAG_OR_SYMBOL = re.compile(f"<[^>]*>|[{''.join(_STAND_INS)}]")
_LONGEST_SIDE = 16_000  # pixels
_MOST_PIXELS = 30_000_000


def svg(shapes: list[Shape]) -> str:
    left, top, width, height = bounds(shapes)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}" '
        f'viewBox="{left:.1f} {top:.1f} {width:.1f} {height:.1f}" font-family="{_FONTS}" '
        'text-anchor="middle" stroke-linejoin="round" stroke-linecap="round">\n'
        f'<rect x="{left:.1f}" y="{top:.1f}" width="100%" height="100%" fill="#fff"/>\n'
        + "".join(f"{_element(shape)}\n" for shape in shapes)
        + "</svg>\n"
    )


def png(shapes: list[Shape]) -> bytes:
    import resvg_py  # which the site lacks

    _, _, width, height = bounds(shapes)
    zoom = min(3, _LONGEST_SIDE / max(width, height), (_MOST_PIXELS / width / height) ** 0.5)
    plainer = _TAG_OR_SYMBOL.sub(lambda found: _STAND_INS.get(found[0], found[0]), svg(shapes))
    return resvg_py.svg_to_bytes(plainer, zoom=zoom)


def _escaped(text: str) -> str:
    spelled = _NOT_IN_XML.sub(lambda found: ascii(found[0])[1:-1], html.escape(text))
    return re.sub(r"[\t\n\r]", lambda found: f"&#{ord(found[0])};", spelled)


def _paint(fill: str | None, stroke: str | None, thickness: float) -> str:
    outline = f' stroke="#{stroke}" stroke-width="{thickness}"' if stroke else ""
    return (f'fill="#{fill}"' if fill else 'fill="none"') + outline


def _element(shape: Shape) -> str:
    match shape:
        case Group(role, shapes, title, data):
            attributes = "".join(f' data-{key}="{_escaped(value)}"' for key, value in data)
            heading = f"<title>{_escaped(title)}</title>" if title else ""
            return f'<g class="{role}"{attributes}>{heading}{"".join(map(_element, shapes))}</g>'
        case Box():
            return _box(shape)
        case Curve(course, colour, thickness):
            return f'<path d="{as_svg(course)}" {_paint(None, colour, thickness)}/>'
        case Polygon(points, fill):
            return f'<polygon points="{_points(points)}" fill="#{fill}"/>'
        case Text():
            return _text(shape)


def _points(points: tuple[tuple[float, float], ...]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def _box(box: Box) -> str:
    (x, y), width, height = box.centre, box.width, box.height
    role = f' class="{box.role}"' if box.role else ""
    paint = _paint(box.fill, box.stroke, box.thickness)
    if dashes := box.dashes:
        paint += f' stroke-dasharray="{dashes[0]:.3g} {dashes[1]:.3g}" stroke-linecap="butt"'
    if box.pointed:
        return f'<polygon{role} points="{_points(box.corners)}" {paint}/>'
    if width == height == 2 * box.radius:
        return f'<circle{role} cx="{x:.1f}" cy="{y:.1f}" r="{box.radius:g}" {paint}/>'
    corner = f'x="{x - width / 2:.1f}" y="{y - height / 2:.1f}"'
    size = f'width="{width:.1f}" height="{height:.1f}" rx="{box.radius:g}"'
    return f"<rect{role} {corner} {size} {paint}/>"


def _text(text: Text) -> str:
    font = (
        f'font-size="{text.size}" fill="#{text.colour}"'
        + ' font-weight="600"' * text.bold
        + ' font-style="italic"' * text.italic
        + f' text-anchor="{text.anchor}"' * (text.anchor != "middle")
        + f' class="{text.role}"' * bool(text.role)
    )
    lines = [
        (f'x="{x:.1f}" y="{y + 0.35 * text.size:.1f}"', "".join(map(_span, line)))
        for (x, y), line in text.lines
    ]
    spans = "".join(f"<tspan {place}>{line}</tspan>" for place, line in lines)
    return f"<text {lines[0][0]} {font}>{spans if len(lines) > 1 else lines[0][1]}</text>"


def _span(span: Span) -> str:
    if not span.is_name:
        return _escaped(span.text)
    # Or a name that runs from right to left would take the numbers and names after it along.
    leftward = any(unicodedata.bidirectional(letter) in ("R", "AL") for letter in span.text)
    name = f'<tspan class="name" font-weight="600" fill="#{NAME_INK}">{_escaped(span.text)}</tspan>'
    return name + "\N{LEFT-TO-RIGHT MARK}" * leftward
