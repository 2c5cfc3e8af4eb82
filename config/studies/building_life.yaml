# A made-up building, to copy for a real one: see docs/assessing_a_building.md.
# While the title says "made-up", so does every table and figure.
title: {en: Remaining life of a made-up building, pt-BR: Vida útil residual de um edifício fictício}
description:
  en: The survey is invented. In which year does each slender, eccentric or corroding column fall below its target?
  pt-BR: A inspeção é inventada. Em que ano cada pilar esbelto, excêntrico ou em corrosão cai abaixo do alvo?
model: existing_columns
cores: ../examples/building/garage_cores.csv      # a row per core
cases: ../examples/building/garage_columns.csv    # a row per column
time: year
survived: 40                                      # the building's age today
grid:
  year: {from: 41, to: 90, step: 1}               # counted from construction
method: {name: auto, cov: 0.05}
target_beta: [3.1, 3.5]
labels: {year: {en: Age in years, pt-BR: Idade em anos}}
figures:
  beta_years:
    from: years
    x: year
    series: name
    caption:
      en: β of each column, for failure between today and each age
      pt-BR: β de cada pilar, para a falha entre hoje e cada idade
