# A frame analysed by OpenSeesPy (pip install openseespy). See docs/own_program.md.
title: Sway of a steel portal frame
functions: {path: solver.py, seconds: 0.01}
grid:
  mean_wind: [90, 110, 130]
variables:
  wind: {distribution: gumbel, mean: mean_wind, cov: 0.35}
  gravity: {distribution: normal, mean: 500, cov: 0.1}
  fy: {distribution: lognormal, mean: 380, cov: 0.07}
  E: {distribution: lognormal, mean: 200000, cov: 0.04}
limit_state: 4000 / 50 - drift(wind, gravity, fy, E)
method: {name: active_learning, cov: 0.05}
labels:
  mean_wind: Mean wind load (kN)
