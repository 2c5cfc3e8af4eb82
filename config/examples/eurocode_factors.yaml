title: {en: Load factors for the Eurocodes, pt-BR: Coeficientes das ações para os Eurocódigos}
description:
  en: Which γG and γQ bring the members of the study eurocode_reliability nearest to β = 3.8?
  pt-BR: Que γG e γQ mais aproximam de β = 3,8 os elementos do estudo eurocode_reliability?
cases: ../studies/eurocode_members.csv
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
calibrate:
  parameters: {gamma_G: [1, 2], gamma_Q: [1, 2.5]}
  beta: 3.8
  weight: frequency
labels:
  gamma_G: {en: Permanent load factor $\gamma_G$, pt-BR: Coeficiente da ação permanente $\gamma_G$}
  gamma_Q: {en: Variable load factor $\gamma_Q$, pt-BR: Coeficiente da ação variável $\gamma_Q$}
  action: {en: Variable action, pt-BR: Ação variável}
figures:
  mean_beta:
    kind: scatter
    x: name
    y: [beta_before, beta]
    columns: action
    over: mean
    labels: {beta: {en: Calibrated β, pt-BR: β calibrado}}
  beta_against_step: false
  beta_map: false
  beta_scatter: false
