# The figures and tables of any study. docs/figures.md explains the words.
words:
  importance_name: [{when: correlated, en: Importance γ², pt-BR: Importância γ²}, {when: not correlated, en: Importance α², pt-BR: Importância α²}]
  importance_key: {when: cases > 1, en: A bar is the mean over the cases., pt-BR: Cada barra é a média entre os casos.}
  importance_note:
    - when: correlated
      en: Variables are correlated, so these are Der Kiureghian's γ, which do not depend on their order.
      pt-BR: "Há variáveis correlacionadas: estes são os γ de Der Kiureghian, que não dependem da ordem delas."
    - from: importance
      where: counted < of
      en: From the {counted} of {of} cases that are ok and have a design point.
      pt-BR: A partir dos {counted} de {of} casos com situação ok e ponto de projeto.
  always_below: {en: "Misses the target at any value from {bounds}", pt-BR: "Não atende com nenhum valor de {bounds}"}
  always_above: {en: "Meets the target at any value from {bounds}", pt-BR: "Atende com qualquer valor de {bounds}"}
  not_ok_note:
    - {from: not_ok, rows: status, most: 20, say: "{status}: {of_that_status}."}
    - from: not_ok
      where: of_that_status > 100
      en: The first 100 of each status are listed; cases.csv has them all.
      pt-BR: Listam-se os primeiros 100 de cada situação; cases.csv tem todos.
  audit_spread:
    from: audited
    when: difference > 12
    en: >-
      The differences run from {difference.span}, with a median of {difference.median}; nine in ten lie between
      {difference.p5} and {difference.p95}.
    pt-BR: >-
      As diferenças vão de {difference.span}, com mediana {difference.median}; nove em cada dez ficam entre
      {difference.p5} e {difference.p95}.
  years_survived:
    from: service_lives
    where: survived > 0
    en: It includes the {survived.span} years survived.
    pt-BR: Inclui os {survived.span} anos já decorridos.
  largest_difference:
    from: compared
    en: The largest difference is {difference.worst:.2g}.
    pt-BR: A maior diferença é {difference.worst:.2g}.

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
    note: "{largest_difference} {compared_note} {left_out}"

tables:
  summary:
    # Factors calibrated to different targets must not be pooled; the calibration's own tables sum them up.
    when: [has_beta, target_beta < 2]
    rows: GRID
    apart: true
    over: summary
    role: summary
    caption: {en: Summary of the reliability index, pt-BR: Resumo do índice de confiabilidade}
  summary_of_the_search:
    when: solve_for
    rows: target_beta
    over: summary
    file: summary
    role: summary
    caption: {en: Summary of the search for the target β, pt-BR: Resumo da busca pelo β alvo}
    note: &outcomes
      en: "“Always misses” and “always meets”: β is below, or above, the target from {bounds}."
      pt-BR: "“Nunca atende” e “sempre atende”: β fica abaixo, ou acima, do alvo de {bounds}."
  summary_at_the_means:
    when: [at_the_means, cases > 100]
    from: outputs
    value: "*"
    over: each
    labels:
      output: {en: Output, pt-BR: Resultado}
      min: {en: Least, pt-BR: Mínimo, format: .5g}
      max: {en: Greatest, pt-BR: Máximo, format: .5g}
    file: summary
    role: summary
    caption: {en: "Range of each output, at the means", pt-BR: "Faixa de cada resultado, nas médias"}
    note: "{left_out}"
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
      beta_at_lower: {en: Lower, pt-BR: Inferior}
      beta_at_upper: {en: Upper, pt-BR: Superior}
      status: {hide: true}
    caption: {en: "{sought} that gives the target β", pt-BR: "{sought} que dá o β alvo"}
    note: *outcomes
  importance:
    from: importance
    rows: variable
    value: importance*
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
    note: "{compared_over} {largest_difference} {compared_note} {left_out}"
  audit:
    from: audited
    value: "*"
    over: each
    printed: [AXES, beta_form, beta_simulation, difference, pf_cov, status, agrees]
    most_printed: 12
    labels:
      beta_form: {label: FORM, format: .3f, group: β}
      beta_simulation: {en: Simulation, pt-BR: Simulação, format: .3f, group: β}
      agrees: {en: Agrees, pt-BR: Concorda}
    role: audit
    caption: {en: FORM checked by simulation, pt-BR: FORM conferido por simulação}
    note:
      en: The largest differences come first. The status is that of the simulation. {audit_spread}
      pt-BR: As maiores diferenças vêm primeiro. A situação é a da simulação. {audit_spread}
  service_life:
    from: service_lives
    value: "*"
    over: each
    printed: [AXES, FOUND, measure, target, at_least, service_life, status]
    labels:
      target_beta: {hide: true}
      measure:
        label: {en: Measure, pt-BR: Medida}
        values: {cumulative: {en: Cumulative β, pt-BR: β acumulado}, annual: {en: Annual β, pt-BR: β anual}}
      target: {en: Target, pt-BR: Alvo}
      at_least: {label: " ", values: {true: {en: at least, pt-BR: pelo menos}, false: " "}}
      service_life: {en: Service life (years), pt-BR: Vida útil (anos), format: d}
      status: {hide: ok}
    role: summary
    caption: {en: Service life for each target, pt-BR: Vida útil para cada alvo}
    note:
      en: The year before the first that misses the target, counted from construction. {years_survived}
      pt-BR: O ano anterior ao primeiro que não atinge o alvo, contado desde a construção. {years_survived}
    empty:
      en: Give target_beta or target_annual_beta to fill this table.
      pt-BR: Dê target_beta ou target_annual_beta para preencher esta tabela.
