title: {en: Steel loss against spalling, pt-BR: Perda de aço e destacamento do cobrimento}
description:
  en: >-
    A column passes the code's check as built, with nothing to spare. Which costs it more, the steel that it
    loses or the cover that spalls, and how does that change with its length and the load's eccentricity?
  pt-BR: >-
    Um pilar, como construído, atende à norma sem folga. O que lhe custa mais, o aço que perde ou o cobrimento
    que se destaca, e como isso muda com o comprimento e a excentricidade da carga?
model: existing_columns
grid:
  effective_length: [2000, 4000, 6000]   # mm: 5, 10 and 15 times the side
  load_eccentricity: [40, 200]           # mm
  spalled_faces: [0, 1, 4]               # none, the face towards the load, all
  steel_loss: [0, 0.15, 0.3]             # fraction of the steel area lost
  width: 400                             # mm
  depth: 400                             # mm
  bars_per_side: 3                       # 8 bars of 22.6 mm, for the default 2 % of steel
  assessment: predictive
  n_cores: 20
method: {name: auto, cov: 0.05}
target_beta: 3.5
split_by: [load_eccentricity]
