"""From a solved study to its tables, figures, workbook and report."""
