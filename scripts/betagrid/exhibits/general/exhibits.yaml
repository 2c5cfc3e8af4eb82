# The figures and tables of any study. docs/figures.md explains the words.
figures:
  beta_years: &years
    when: not solve_for
    from: years
    x: TIME
    y: [beta, beta_annual]
    columns: Y
    series: "*"
    role: summary
    shows: X
    caption: {en: Cumulative and annual β through the years, pt-BR: β acumulado e anual ao longo dos anos}
  beta_years_at_the_solution: {<<: *years, when: solve_for, shows: [], file: beta_years}
  beta_cases:
    when: [has_beta, listed or not axes]
    kind: bar
    x: LISTED
    over: envelope
    most: 30
    shows: X
    caption: {en: The reliability index of each case, pt-BR: Índice de confiabilidade de cada caso}
  beta_scatter: &scatter
    when: [has_beta, 30 < cases <= 20000]
    kind: scatter
    x: "*"
    caption:
      en: β against what varies among the listed cases
      pt-BR: β em função do que varia entre os casos listados
  beta_scatter_of_many:
    <<: *scatter
    when: [has_beta, cases > 20000]
    over: envelope
    bins: 200
    file: beta_scatter
  beta_modes:
    when: [has_beta, modes]
    kind: bar
    y: [beta, MODES]
    over: envelope
    labels: {beta: {en: System, pt-BR: Sistema}}
    shows: modes
    caption: {en: "β of each failure mode, and of the system", pt-BR: β de cada modo de falha e do sistema}
  importance:
    from: importance
    kind: bar
    x: variable
    y: importance
    band: [importance_min, importance_max]
    sort: -importance
    most: 15
    percent: importance*
    labels: {importance: "{importance_name}", band: {en: Range over the cases, pt-BR: Faixa entre os casos}}
    shows: importance
    caption: {en: Importance of each random variable, pt-BR: Importância de cada variável aleatória}
    key: "{importance_key}"
    note: "{importance_note}"

  against_numbers: &against
    when: has_beta
    x: "*"
    at: {TIME: LAST}
    series: [target_beta, "*"]
    columns: "*"
    bins: 500
    shows: X
    file: "{y}_against_{x}"
  against_words: &by_words
    when: has_beta
    kind: bar
    x: "*"
    at: {TIME: LAST}
    series: target_beta
    over: envelope
    most: 30
    shows: X
    file: "{y}_against_{x}"
  found_against_numbers: {<<: *against, when: solve_for, at: {}}
  outputs_against_numbers: {<<: *against, when: not (has_beta or solve_for), y: OUTPUTS, at: {}, shows: []}
  outputs_against_words: {<<: *by_words, when: not (has_beta or solve_for), y: OUTPUTS, shows: []}
  beta_map:
    when: [has_beta, target_beta < 2]
    kind: map
    x: "*"
    y: "*"
    bins: 200
    caption: {en: Map of the reliability index, pt-BR: Mapa do índice de confiabilidade}

  solutions:
    when: [solve_for, name > 1 or not numeric_axes]
    kind: bar
    x: CASE
    series: target_beta
    most: 30
    shows: X
    caption: {en: "{value} that gives the target β", pt-BR: "{value} que dá o β alvo"}
  beta_spread:
    when: calibrate
    kind: box
    x: PER
    y: [beta_before, beta]
    columns: target_beta
    most: 30
    labels: {beta_before: {en: Before, pt-BR: Antes}, beta: {en: Calibrated, pt-BR: Calibrado}}
    shows: []
    caption: {en: β before and after calibration, pt-BR: β antes e depois da calibração}

  model_error_parity: &parity
    when: measure == 1
    from: tests
    kind: parity
    x: predicted
    y: tested
    columns: formula
    rings: outlier
    title: "{fit}"
    caption: {en: "{measure}. Test against predicted", pt-BR: "{measure}. Ensaio em função da previsão"}
    note: "{tests_note}"
  model_error_boxes: &boxes
    when: measure == 1
    from: tests
    where: not outlier
    kind: box
    x: fit
    y: ratio
    horizontal: false
    lines: {y: 1}
    caption: {en: "{measure}. Box plots of the model error", pt-BR: "{measure}. Diagramas de caixa do erro de modelo"}
    note: "{tests_note}"
  model_error_laws: &laws
    when: measure == 1
    from: laws
    x: ratio
    y: [observed, fitted]
    over: each
    columns: formula
    scale: {x: free}
    title: "{fit}"
    labels:
      y: {en: Probability, pt-BR: Probabilidade}
      observed: {en: Tests, pt-BR: Ensaios}
      fitted: {en: Fitted law, pt-BR: Lei ajustada}
    caption: {en: "{measure}. The fitted distribution functions", pt-BR: "{measure}. Funções de distribuição ajustadas"}
    note: "{tests_note}"
  model_error_parity_by_measure: {<<: *parity, when: measure > 1, pages: measure, file: "model_error_parity_{measure}"}
  model_error_boxes_by_measure: {<<: *boxes, when: measure > 1, pages: measure, file: "model_error_boxes_{measure}"}
  model_error_laws_by_measure: {<<: *laws, when: measure > 1, pages: measure, file: "model_error_laws_{measure}"}

  published:
    from: compared
    kind: parity
    x: beta_published | *_published
    y: beta | FOUND | pf | OUTPUTS
    series: "*"
    role: comparison
    shows: []
    caption: &published {en: Computed against published values, pt-BR: Valores calculados e publicados}
    key: "{compared_over}"
    note: "{compared_note}"

tables:
  results:
    when: [cases <= 100, has_beta]
    rows: AXES
    value: [beta, pf, "pf_cov?", "beta_annual?", "beta_prior?", MODES, status]
    over: each
    caption: &each {en: The result of each case, pt-BR: Resultado de cada caso}
  results_at_the_means:
    when: [cases <= 100, not (has_beta or solve_for)]
    rows: AXES
    value: [OUTPUTS, status]
    over: each
    file: results
    caption: *each
  lowest_beta:
    when: [cases > 100, has_beta, target_beta < 2]
    at: {status: ok}
    rows: AXES
    value: [beta, pf, "pf_cov?", "beta_annual?", "beta_prior?", MODES]
    over: each
    sort: beta
    most: 15
    caption: {en: The cases with the lowest β, pt-BR: Casos com os menores β}
  solutions:
    when: [solve_for, cases <= 200]
    rows: [CASE, target_beta]
    value: [FOUND, outcome, beta_at_lower, beta_at_upper, status]
    over: each
    labels:
      beta_at_*: {format: .2f, group: {en: β at the bounds, pt-BR: β nos limites}}
      beta_at_lower: "{lower}"
      beta_at_upper: "{upper}"
      status: {hide: true}
    caption: {en: "{sought} that gives the target β", pt-BR: "{sought} que dá o β alvo"}
    note: "{outcomes_note}"
  importance:
    from: importance
    rows: variable
    value: "*"
    over: each
    labels:
      importance*: {format: .1%, group: "{importance_name}"}
      importance: {en: Mean, pt-BR: Média}
      importance_min: {en: Least, pt-BR: Mínimo}
      importance_max: {en: Greatest, pt-BR: Máximo}
    caption: &factors {en: Importance factors, pt-BR: Fatores de importância}
    note: "{importance_note}"
    when: cases > 1
  importance_of_one_case:
    from: importance
    rows: variable
    value: [importance, alpha, design_point, unit]
    over: each
    labels:
      importance: {label: "{importance_name}", format: .1%}
      alpha: {label: α, format: .3f}
      design_point: {en: Design point, pt-BR: Ponto de projeto, format: .5g}
      unit: {en: Unit, pt-BR: Unidade}
    file: importance
    caption: *factors
    when: cases == 1
  not_ok:
    from: not_ok
    rows: AXES
    value: [status, reason]
    over: each
    role: not_ok
    caption: {en: Cases that are not ok, pt-BR: Casos com situação diferente de ok}
    note: "{not_ok_note}"
  published:
    from: compared
    value: "*"
    over: each
    role: comparison
    caption: *published
    note: "{compared_over} {compared_note}"
