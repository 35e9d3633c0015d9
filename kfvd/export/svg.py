"""Shapes as SVG, and as PNG by way of it."""

import html

import resvg_py

from kfvd.export.shapes import Box, Disc, Polygon, Shape, Stroke, Text, bounds

_FONTS = "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', 'Noto Sans', sans-serif"
_LONGEST_SIDE = 16_000  # pixels
_MOST_PIXELS = 30_000_000


def svg(shapes: list[Shape]) -> str:
    left, top, width, height = bounds(shapes)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}" '
        f'viewBox="{left:.1f} {top:.1f} {width:.1f} {height:.1f}" font-family="{_FONTS}" '
        'text-anchor="middle">\n'
        f'<rect x="{left:.1f}" y="{top:.1f}" width="100%" height="100%" fill="#fff"/>\n'
        + "".join(f"{_element(shape)}\n" for shape in shapes)
        + "</svg>\n"
    )


def png(shapes: list[Shape]) -> bytes:
    _, _, width, height = bounds(shapes)
    zoom = min(3, _LONGEST_SIDE / max(width, height), (_MOST_PIXELS / width / height) ** 0.5)
    return resvg_py.svg_to_bytes(svg(shapes), zoom=zoom)


def _paint(fill: str | None, stroke: str | None, width: float = 1.8) -> str:
    outline = f' stroke="#{stroke}" stroke-width="{width}"' if stroke else ""
    return (f'fill="#{fill}"' if fill else 'fill="none"') + outline


def _element(shape: Shape) -> str:
    match shape:
        case Disc((x, y), radius, fill, stroke, dashed):
            dashes = ' stroke-dasharray="5 3"' * dashed
            return (
                f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius}" {_paint(fill, stroke)}{dashes}/>'
            )
        case Box((x, y), width, height, fill, stroke):
            corner = f'x="{x - width / 2:.1f}" y="{y - height / 2:.1f}"'
            return (
                f'<rect {corner} width="{width}" height="{height}" rx="6" {_paint(fill, stroke)}/>'
            )
        case Stroke(points, colour, width, curved):
            start, *rest = (f"{x:.1f},{y:.1f}" for x, y in points)
            outline = f"M{start} {'C' if curved else 'L'}{' '.join(rest)}"
            return f'<path d="{outline}" {_paint(None, colour, width)}/>'
        case Polygon(points, fill):
            corners = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
            return f'<polygon points="{corners}" fill="#{fill}"/>'
        case Text((x, y), text, size, colour):
            place = f'x="{x:.1f}" y="{y + 0.35 * size:.1f}"'
            return f'<text {place} font-size="{size}" fill="#{colour}">{html.escape(text)}</text>'
