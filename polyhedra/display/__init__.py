"""Values as SVG, LaTeX and HTML, for notebooks and reports. It imports none of their classes."""
