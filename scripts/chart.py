"""Draws later guards caught against findings shown, as SVG."""
WIDTH, HEIGHT, LEFT, BOTTOM, MARGIN = 640, 360, 56, 48, 20
MAX_FINDINGS, MAX_CAUGHT = 1200, 80


def x(findings):
    return round(LEFT + findings * (WIDTH - LEFT - MARGIN) / MAX_FINDINGS, 1)


def y(caught):
    return round(HEIGHT - BOTTOM - caught * (HEIGHT - BOTTOM - MARGIN) / MAX_CAUGHT, 1)


def draw(curve, points):
    """Takes the (findings, caught) of ValidPath at each threshold, and those of the points to label."""
    parts = [f'<rect width="{WIDTH}" height="{HEIGHT}" fill="#fff"/>']
    for caught in range(0, MAX_CAUGHT + 1, 20):
        parts.append(f'<path d="M{x(0)} {y(caught)}H{x(MAX_FINDINGS)}" stroke="#d6dbe1"/>'
                     f'<text x="{LEFT - 8}" y="{y(caught) + 4}" text-anchor="end">{caught}</text>')
    for findings in range(0, MAX_FINDINGS + 1, 200):
        parts.append(f'<text x="{x(findings)}" y="{y(0) + 18}" text-anchor="middle">{findings}</text>')
    line = " ".join(f"{x(findings)},{y(caught)}" for findings, caught in curve if findings <= MAX_FINDINGS)
    parts.append(f'<polyline points="{line}" fill="none" stroke="#1d4ed8" stroke-width="2"/>')
    for name, (findings, caught) in points.items():
        colour = "#1d4ed8" if (findings, caught) in curve else "#b45309"
        parts.append(f'<circle cx="{x(findings)}" cy="{y(caught)}" r="5" fill="{colour}"/>'
                     f'<text x="{x(findings) + 10}" y="{y(caught) + 14}" fill="{colour}">{name}</text>')
    parts.append(f'<text x="{x(MAX_FINDINGS / 2)}" y="{HEIGHT - 8}" text-anchor="middle">Findings shown</text>')
    parts.append(f'<text transform="translate(16 {y(MAX_CAUGHT / 2)}) rotate(-90)" text-anchor="middle">'
                 "Later guards caught</text>")
    return (f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" width="{WIDTH}" '
            'font-family="sans-serif" font-size="13" fill="#1f2933">\n' + "\n".join(parts) + "\n</svg>\n")
