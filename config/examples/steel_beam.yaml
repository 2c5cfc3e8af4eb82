# A study with its own formulas: a simply supported steel beam, sized exactly for bending.
# How does β depend on the resistance factor, and on the share of live load? The statistics are illustrative.
title: {en: Steel beam in bending, pt-BR: Viga de aço à flexão}
grid:
  gamma_a: {from: 1.0, to: 1.3, step: 0.05}   # partial factor on the steel
  live_to_dead: [0.25, 0.5, 1, 2, 3, 5]
  span: 6                                     # m
  fyk: 345                                    # MPa
define:
  Dn: 20 / (1 + live_to_dead)                 # kN/m; dead and live add up to 20
  Ln: live_to_dead * Dn
  Md: (1.4 * Dn + 1.5 * Ln) * span^2 / 8      # kN·m
  Zn: 1000 * Md * gamma_a / fyk               # plastic modulus, cm³
variables:
  fy: {distribution: lognormal, mean: 1.08 * fyk, cov: 0.08}
  Z: {distribution: normal, mean: Zn, cov: 0.03}
  E: {distribution: lognormal, mean: 1.05, cov: 0.07}   # model error
  D: {distribution: normal, mean: 1.05 * Dn, cov: 0.10}
  L: {distribution: gumbel, mean: Ln, cov: 0.25}
limit_state: E * fy * Z / 1000 - (D + L) * span^2 / 8
target_beta: 3.0
labels:
  gamma_a: {en: Partial factor $\gamma_a$, pt-BR: Coeficiente parcial $\gamma_a$}
  live_to_dead: {en: Live over dead load $L_n/D_n$, pt-BR: Ação variável sobre permanente $L_n/D_n$}
  span: {en: Span (m), pt-BR: Vão (m)}
  fy: {en: Yield stress (MPa), pt-BR: Tensão de escoamento (MPa)}
  Z: {en: Plastic modulus (cm³), pt-BR: Módulo plástico (cm³)}
  E: {en: Model error, pt-BR: Erro de modelo}
  D: {en: Dead load (kN/m), pt-BR: Ação permanente (kN/m)}
  L: {en: Live load (kN/m), pt-BR: Ação variável (kN/m)}
figures:
  beta_load: {x: live_to_dead, series: gamma_a}
