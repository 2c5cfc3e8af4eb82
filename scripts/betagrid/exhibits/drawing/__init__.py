"""From a declared figure to its sheets: arrangement, points, charts, page, and then painting."""
