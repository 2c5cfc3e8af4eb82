# A study of formulas, with no Python: copy it as the start of your own. Units are N, mm, MPa and years.
title:
  en: A beam that corrodes by the sea
  pt-BR: Uma viga que corrói à beira-mar
description:
  en: When does a beam designed exactly to NBR 6118 stop being safe? Chlorides diffuse through its cover,
    and then its bars lose section at a steady rate. Pitting, bond and spalling are left out.
  pt-BR: Quando uma viga dimensionada exatamente pela NBR 6118 deixa de ser segura? Os cloretos difundem-se
    pelo cobrimento, e então as barras perdem seção a taxa constante. Pites, aderência e lascamento ficam de fora.
source:
  en: The corrosion has the form of fib Bulletin 34. The statistics come from open programs that cite it,
    DuraCrete, Model Code 2020 and Brazilian calibration papers; none of those was seen.
  pt-BR: A corrosão tem a forma do Boletim 34 da fib. As estatísticas vêm de programas abertos que citam esse
    boletim, o DuraCrete, o Model Code 2020 e artigos brasileiros de calibração; nenhum deles foi consultado.
caveat:
  en: Illustrative, second-hand statistics
  pt-BR: Estatísticas ilustrativas, de segunda mão

grid:
  cover: [30, 40, 55]
  water_cement: [0.4, 0.5, 0.6]
  live_share: [0.3, 0.5]              # of the characteristic moment
  year: {from: 1, to: 100, step: 1}
time: year

define:
  # The design: 200 mm wide, d = 450 mm, four bars of 16 mm, fck = 30 and fyk = 500 MPa.
  Fd: 4 * pi * 16^2 / 4 * 500 / 1.15
  Md: Fd * (450 - Fd / (2 * 0.85 * 30 / 1.4 * 200))
  Mk: Md / 1.4

  # Corrosion starts when the chlorides at the bars reach Ccrit. D is that of 28 days, 0.0767 years.
  front: 2 * erfinv(1 - Ccrit / Cs)
  reached: ((c / front)^2 / (D * 0.0767^a))^(1 / (1 - a))
  start: where(Ccrit < Cs, reached, 1e9)
  diameter: max(16 - 2 * rate * max(year - start, 0), 0)

  # The resisting moment in that year.
  F: 4 * pi * diameter^2 / 4 * fy
  M: F * (d - F / (2 * 0.85 * fc * 200))

variables:
  fc: {distribution: lognormal, mean: 1.22 * 30, cov: 0.15}
  fy: {distribution: normal, mean: 610, cov: 0.04}
  d: {distribution: normal, mean: 450, sd: 10}
  theta: {distribution: lognormal, mean: 1, cov: 0.05}
  dead: {distribution: normal, mean: 1.06 * (1 - live_share) * Mk, cov: 0.12}
  # The statistics are of the greatest in 50 years; each year draws from the annual law.
  live: {distribution: gumbel, mean: 0.90 * live_share * Mk, cov: 0.24, maximum_of: 1 / 50, every: 1}
  c: {distribution: lognormal, mean: cover, sd: 8}
  Cs: {distribution: lognormal, mean: 2.565 * water_cement, cov: 0.35}
  Ccrit: {distribution: beta, lower: 0.2, upper: 2, mean: 0.6, sd: 0.15}
  a: {distribution: beta, lower: 0, upper: 1, mean: 0.30, sd: 0.12}
  D:
    distribution: lognormal
    mean: 31.536 * interp(water_cement, 0.4, 8.9, 0.5, 15.8, 0.6, 25.0)
    cov: 0.2
  rate: {distribution: lognormal, mean: 0.030, sd: 0.040}

limit_state: theta * M - dead - live

method: {name: auto, cov: 0.05}
target_beta: 3.1
target_annual_beta: 3.3

labels:
  cover: {en: Cover (mm), pt-BR: Cobrimento (mm)}
  water_cement: {en: Water/cement, pt-BR: Água/cimento}
  live_share: {en: Live share, pt-BR: Parcela variável}
  year: {en: Age (years), pt-BR: Idade (anos)}
  fc: {en: Concrete strength $f_c$ (MPa), pt-BR: Resistência do concreto $f_c$ (MPa)}
  fy: {en: Yield stress $f_y$ (MPa), pt-BR: Tensão de escoamento $f_y$ (MPa)}
  d: {en: Effective depth $d$ (mm), pt-BR: Altura útil $d$ (mm)}
  theta: {en: Model error $\theta$, pt-BR: Erro de modelo $\theta$}
  dead: {en: Dead moment (N·mm), pt-BR: Momento permanente (N·mm)}
  live: {en: Live moment (N·mm), pt-BR: Momento variável (N·mm)}
  c: {en: Cover as built $c$ (mm), pt-BR: Cobrimento executado $c$ (mm)}
  Cs: {en: Surface chlorides $C_s$ (%), pt-BR: Cloretos na superfície $C_s$ (%)}
  Ccrit: {en: "Critical chlorides $C_{crit}$ (%)", pt-BR: "Teor crítico de cloretos $C_{crit}$ (%)"}
  a: {en: Ageing exponent $a$, pt-BR: Expoente de envelhecimento $a$}
  D: {en: Diffusion $D$ (mm²/a), pt-BR: Difusão $D$ (mm²/a)}
  rate: {en: Loss of radius (mm/a), pt-BR: Perda de raio (mm/a)}

figures:
  beta_age:
    x: year
    series: cover
    columns: water_cement
    rows: live_share
    role: summary
    caption: {en: β for failure at any time up to each age, pt-BR: β para a falha em qualquer momento até cada idade}
  annual_beta_age:
    x: year
    y: beta_annual
    series: cover
    columns: water_cement
    rows: live_share
    caption: {en: "β for failure in each year, given none before", pt-BR: "β para a falha em cada ano, sem falha anterior"}
  beta_against_cover: {x: cover, series: water_cement, columns: year, at: {year: [25, 50, 100]}, over: min}
  # These, which every study gets, would repeat the ones above.
  beta_against_water_cement: false
  beta_against_live_share: false
  beta_map: false

tables:
  beta_by_age: {rows: [cover, water_cement, live_share], columns: year, at: {year: [25, 50, 100]}}
