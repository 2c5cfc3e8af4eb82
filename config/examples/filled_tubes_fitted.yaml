# Why Menezes (2020) reports higher β than the statistics that it prints give: see docs/validation/filled_tubes.md.
# The correlations below were FITTED to its 27 published extremes. They are UNPHYSICAL, since a column's strength
# does not follow its loads, and they raise β. Never use them in a design or an assessment.
title:
  en: Filled tubes, with correlations fitted to the source
  pt-BR: Pilares preenchidos, com correlações ajustadas à fonte
description:
  en: Would correlating the strengths with the loads explain the published β?
  pt-BR: Correlacionar as resistências com as ações explicaria os β publicados?
caveat:
  en: Correlations fitted to the published values, and unphysical
  pt-BR: Correlações ajustadas aos valores publicados, sem sentido físico
model: filled_tubes
cases:
  - {code: nbr8800, fc_dead: 0.209, fc_live: 0.203, fy_loads: 0}
  - {code: en1994, fc_dead: 0.189, fc_live: 0.189, fy_loads: 0.059}
  - {code: asnzs2327, fc_dead: 0.174, fc_live: 0.174, fy_loads: 0.063}
grid:
  model_error: [none, measured, unbiased]
  fck: {from: 30, to: 90, step: 20}          # MPa
  fy: {from: 200, to: 350, step: 50}         # MPa
  diameter: [101.6, 152.4, 203.2, 254]       # mm
  thickness: [2, 3, 3.75, 4.75, 6, 8]        # mm
  length_ratio: {from: 5, to: 30, step: 5}   # L/D
  live_to_dead: [0, 0.5, 1, 2, 3, 4, 5]      # of the nominal loads
correlation:
  - [fc, dead, fc_dead]
  - [fc, live, fc_live]
  - [fy, dead, fy_loads]
  - [fy, live, fy_loads]
method: form
target_beta: [3.0, 3.8]
figures:
  beta_cases: false
  beta_scatter: false
  published:
    <<: &comparison
      from: published_with_own_statistics
      role: comparison
      caption: {en: Fitted against published extremes of β, pt-BR: Extremos de β ajustados e publicados}
    kind: parity
    x: beta_published
    series: code
tables:
  published: {<<: *comparison, value: "*", over: each, labels: {beta*: {format: .3f}}}
