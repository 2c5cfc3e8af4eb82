# Example 2 of Deuschle (2019), with the column's bars at a constant depth. Nothing is fitted.
# It shows where the shipped study's gap to the published β comes from: see docs/validation/redistribution.md.
# Real bars are misplaced, so this β is too high for a real column.
title: {en: Example 2 with constant bar depths, pt-BR: Exemplo 2 com barras em posição constante}
model: redistribution
cases:
  - {name: ex2.1, redistribution: 0, column_moment: redistributed, beam_stiffness: 1, column_stiffness: 1}
  - {name: ex2.2, redistribution: 0.25, column_moment: redistributed, beam_stiffness: 1, column_stiffness: 1}
  - {name: ex2.3, redistribution: 0.25, column_moment: elastic, beam_stiffness: 1, column_stiffness: 1}
  - {name: ex2.4, redistribution: 0.5, column_moment: redistributed, beam_stiffness: 1, column_stiffness: 1}
  - {name: ex2.5, redistribution: 0, column_moment: redistributed, beam_stiffness: 0.4, column_stiffness: 0.8}
grid: {column_width: 40, column_depth: 20, layers: 2}
variables:
  bar_depth_compression: {cov: 0}
  bar_depth_tension: {cov: 0}
method: {name: importance_sampling, cov: 0.03}
target_beta: 4.2
