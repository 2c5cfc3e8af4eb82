title: {en: How reliable are the Eurocodes?, pt-BR: Qual é a confiabilidade dos Eurocódigos?}
description:
  en: What 50-year β do nine kinds of member reach when designed with the Eurocodes' partial factors?
  pt-BR: Que β em 50 anos alcançam nove tipos de elemento dimensionados com os coeficientes dos Eurocódigos?
source:
  en: The model of the CEN/TC 250/SC 10 group on reliability (2021), as Köhler, Hingorani and Sørensen give it in JCSS CodeCal 2.0.
  pt-BR: O modelo do grupo de confiabilidade do CEN/TC 250/SC 10 (2021), conforme Köhler, Hingorani e Sørensen, JCSS CodeCal 2.0.
caveat:
  en: Generic limit state, not a check of any real member
  pt-BR: Estado-limite genérico, que não verifica nenhum elemento real
published: {file: ../published/eurocode_reliability.csv, over: mean}
cases: eurocode_members.csv
grid:
  action: [wind, snow, imposed]
  aG: [0.6, 0.8, 1]                 # self-weight's share of the permanent load
  step: {from: 0, to: 9, step: 1}   # through the member's range of aQ, the variable action's share
  gamma_G: 1.35
  gamma_Q: 1.5
define:
  aQ: aQ_least + (aQ_most - aQ_least) * step / 9
  log_sd_R: sqrt(ln(1 + cov_R^2))
  Rk: pick(Rk_is, nominal=Rk_nominal, fractile=exp(Phi_inv(0.05) * log_sd_R - log_sd_R^2 / 2))
  # For wind and snow, Qk is the annual 98 % fractile of theta_Q * Q.
  Qk: pick(action, wind=1.0838, snow=0.8207, imposed=1.35)
  cov_Q: pick(action, wind=0.14, snow=0.20, imposed=0.26)
  mean_theta_Q: pick(action, wind=0.97, snow=0.81, imposed=1)
  cov_theta_Q: pick(action, wind=0.26, snow=0.26, imposed=0.10)
  frequency: member_weight * pick(action, wind=0.4, snow=0.1, imposed=0.5)
  # The member that just meets the design rule, equation 6.10 of EN 1990.
  z: gamma_M / Rk * ((1 - aQ) * gamma_G * (aG * Gk + 1 - aG) + aQ * gamma_Q * Qk)
variables:
  theta_R: {distribution: lognormal, mean: mean_theta_R, cov: cov_theta_R}
  R: {distribution: lognormal, mean: 1, cov: cov_R, nominal: Rk}
  theta_E: {distribution: lognormal, mean: 1, cov: 0.10}
  G: {distribution: normal, mean: 1, cov: cov_G, nominal: Gk}
  P: {distribution: normal, mean: 1, cov: 0.10, nominal: 1}
  theta_Q: {distribution: lognormal, mean: mean_theta_Q, cov: cov_theta_Q}
  Q: {distribution: gumbel, mean: 1, cov: cov_Q}   # the greatest in 50 years
limit_state: z * theta_R * R - theta_E * ((1 - aQ) * (aG * G + (1 - aG) * P) + aQ * theta_Q * Q)
method: form
target_beta: 3.8
labels:
  action:
    en: Variable action
    pt-BR: Ação variável
    values:
      wind: {en: Wind, pt-BR: Vento}
      snow: {en: Snow, pt-BR: Neve}
      imposed: {en: Imposed load, pt-BR: Carga de uso}
  name:
    en: Member
    pt-BR: Elemento
    values:
      steel bending: {en: "Steel, bending", pt-BR: "Aço, flexão"}
      concrete compression: {en: "Concrete, compression", pt-BR: "Concreto, compressão"}
      concrete bending: {en: "Concrete, bending", pt-BR: "Concreto, flexão"}
      glulam bending: {en: "Glulam, bending", pt-BR: "Madeira laminada, flexão"}
      timber bending: {en: "Timber, bending", pt-BR: "Madeira, flexão"}
      masonry: {en: Masonry, pt-BR: Alvenaria}
      aluminium bending: {en: "Aluminium, bending", pt-BR: "Alumínio, flexão"}
      pile foundation: {en: Piles, pt-BR: Estacas}
      shallow foundation: {en: Shallow foundation, pt-BR: Fundação rasa}
  aQ: {en: Share of the variable action $a_Q$, pt-BR: Parcela da ação variável $a_Q$}
  aG: {en: Share of self-weight $a_G$, pt-BR: Parcela do peso próprio $a_G$}
  step: {en: Step in the range of $a_Q$ from 0 to 9, pt-BR: Passo na faixa de $a_Q$ de 0 a 9}
  R: {en: Material strength, pt-BR: Resistência do material}
  G: {en: Self-weight, pt-BR: Peso próprio}
  P: {en: Other permanent load, pt-BR: Outras ações permanentes}
  Q: {en: Variable action, pt-BR: Ação variável}
  theta_R: {en: Resistance model, pt-BR: Modelo de resistência}
  theta_E: {en: Load effect model, pt-BR: Modelo de esforços}
  theta_Q: {en: Variable action model, pt-BR: Modelo da ação variável}
figures:
  mean_beta:
    kind: scatter
    x: name
    y: [beta, beta_published]
    series: action
    over: mean
    role: summary
  beta_load_share: {x: aQ, series: action, columns: name}
  beta_cases: false
  beta_against_aG: false
  beta_against_action: false
  beta_against_step: false
  beta_map: false
  beta_scatter: false
tables:
  mean_beta: {rows: name, columns: action, over: mean}
  weighted_beta: {rows: action, over: mean, weight: frequency}
  lowest_beta:
    rows: [name, action, aG, aQ]
    value: [beta, pf]
    over: each
    sort: beta
    most: 15
    caption: {en: The cases with the lowest β, pt-BR: Casos com os menores β}
