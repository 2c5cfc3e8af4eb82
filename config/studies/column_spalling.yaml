title: {en: Steel loss against spalling, pt-BR: Perda de aço e destacamento do cobrimento}
description:
  en: >-
    A column passes the code's check as built, with nothing to spare. Which costs it more, the steel that it
    loses or the cover that spalls, and how does that change with its length and the load's eccentricity?
    The check allows a longer column less load, which may raise its β.
  pt-BR: >-
    Um pilar, como construído, atende à norma sem folga. O que lhe custa mais, o aço que perde ou o cobrimento
    que se destaca, e como isso muda com o comprimento e a excentricidade da carga?
    A norma admite menos carga em um pilar mais longo, o que pode elevar seu β.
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
figures:
  beta_sheet: false
  beta_spalling:
    <<: &layout {x: steel_loss, series: spalled_faces, columns: effective_length, rows: load_eccentricity}
    percent: steel_loss
    role: summary
    caption:
      en: β against the steel lost, by the number of spalled faces
      pt-BR: β em função da perda de aço, por número de faces destacadas
  resistance_spalling:
    <<: *layout
    y: resistance_at_mean
    percent: steel_loss
    limits: {y: [0, null]}
tables:
  beta_spalling:
    rows: [effective_length, load_eccentricity, spalled_faces]
    columns: steel_loss
    percent: steel_loss
