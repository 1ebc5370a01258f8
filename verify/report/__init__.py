"""Pictures of one order: an HTML page, SVG and TikZ."""
