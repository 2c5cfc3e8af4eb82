# The study behind the gallery of docs/figures.md: a short column designed exactly to NBR 6118, per mm² of section.
# The statistics are illustrative.
title: {en: A short column, pt-BR: Um pilar curto}
grid:
  fck: {from: 20, to: 50, step: 5}                  # MPa
  rho: [0.005, 0.01, 0.015, 0.02, 0.03, 0.04]
  load_ratio: {from: 0.1, to: 0.7, step: 0.1}       # the live load's share
define:
  Nk: (0.85 * fck / 1.4 + rho * 420) / 1.4
variables:
  fc: {distribution: normal, mean: 1.2 * fck, cov: 0.22 - 0.002 * fck}
  fs: {distribution: normal, mean: 440, cov: 0.05}
  G: {distribution: normal, mean: 1.06 * (1 - load_ratio) * Nk, cov: 0.12}
  Q: {distribution: gumbel, mean: 0.9 * load_ratio * Nk, cov: 0.24}
limit_state: 0.85 * fc + rho * fs - G - Q
method: form
target_beta: 3.8
labels:
  fck: {en: "Concrete strength $f_{ck}$ (MPa)", pt-BR: "Resistência do concreto $f_{ck}$ (MPa)"}
  rho: {en: Steel ratio $\rho$, pt-BR: Taxa de armadura $\rho$}
  load_ratio: {en: Load ratio $\chi$, pt-BR: Razão de cargas $\chi$}
  fc: {en: Concrete $f_c$ (MPa), pt-BR: Concreto $f_c$ (MPa)}
  fs: {en: Steel $f_s$ (MPa), pt-BR: Aço $f_s$ (MPa)}
  G: {en: Dead load $G$, pt-BR: Ação permanente $G$}
  Q: {en: Live load $Q$, pt-BR: Ação variável $Q$}
figures:
  lines: {x: load_ratio, series: fck, columns: rho, percent: rho}
  envelope: {x: fck, series: load_ratio, at: {load_ratio: [0.1, 0.7]}}
  map: {kind: map, x: fck, y: rho, over: mean, percent: rho}
  chance: {x: load_ratio, y: pf, series: rho, at: {fck: 30}, scale: {y: log}}
  alphas: {x: load_ratio, y: alpha_*, over: mean}
  boxes: {kind: box, x: fck, size: [12, 8]}
  pair: {x: load_ratio, series: rho, at: {fck: 30}, panels: [{y: beta}, {y: pf, scale: {y: log}}]}
