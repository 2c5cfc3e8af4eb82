"""From the rows of a study to the columns of cases.csv."""
