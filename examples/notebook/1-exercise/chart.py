"""A chart for Jupyter that needs no library."""


class Chart:
    """Points, and the line y = slope * x."""

    def __init__(self, points, slope):
        self.points = points
        self.slope = slope

    def __repr__(self):
        return f"A chart of {len(self.points)} points and a line of slope {self.slope:.3f}"

    def _repr_svg_(self):
        dots = "".join(f'<circle cx="{40 + x}" cy="{190 - y}" r="4"/>' for x, y in self.points)
        return (
            '<svg xmlns="http://www.w3.org/2000/svg" width="480" height="220" font-family="sans-serif" font-size="13">'
            '<path d="M40 10V190H470" fill="none" stroke="#555"/>'
            f'<path d="M40 190l430 {-430 * self.slope:.1f}" stroke="#c2410c" stroke-width="2"/>'
            f'<g fill="#1d4ed8">{dots}</g>'
            '<text x="225" y="210">mass (g)</text>'
            '<text transform="translate(26 140) rotate(-90)">stretch (mm)</text>'
            "</svg>"
        )
