# The source's figures 6.1 to 6.9 and tables A.1 and A.2 for the study's own grid.
labels:
  passes_aci562:
    label: "{check}"
    values: {true: {en: Passes, pt-BR: Atende}, false: {en: Fails, pt-BR: Não atende}}
  beta_depth: {en: β along h, pt-BR: β segundo h}
  beta_width: {en: β along b, pt-BR: β segundo b}

words:
  source_is_unsafe:
    where: assessment == 'source'
    en: "The source's assessment is unsafe for a real column: use the predictive one."
    pt-BR: "A avaliação da fonte é contra a segurança em um pilar real: use a preditiva."
  # With under 7 degrees of freedom, weak concrete is a second way to fail, which one design point misses.
  needs_simulation:
    when: approximate
    where: assessment != 'source' and n_cores - 1 + where(known(prior_cores), prior_cores, 0) < 7
    en: "With so few cores FORM and SORM overstate the allowable loss: use importance_sampling."
    pt-BR: "Com tão poucos testemunhos, FORM e SORM superestimam a perda admissível: use importance_sampling."

figures:
  beta_sheet:
    when: [forward, not listed, not beta_annual]
    x: dead_to_live | *
    series: steel_loss | cement | *
    rows: rho | *
    columns: fcm | *
    pages: [n_cores, cov_fc, "*"]
    over: min
    percent: [steel_loss, rho, cov_fc]
    file: beta_sheet_{page}
    role: summary
    caption:
      en: "Reliability index of the columns: {page}"
      pt-BR: "Índice de confiabilidade dos pilares: {page}"
  allowable_loss:
    <<: &allowance
      when: [rho > 1, cases <= 5000]
      from: allowances
      caveat: "{source_is_unsafe} {needs_simulation}"
    x: rho
    series: fcm
    rows: n_cores
    columns: dead_to_live
    pages: [assessment, "*", target_beta]
    percent: [rho, steel_loss]
    shows: "*"
    role: summary
    labels:
      rho: &as_built {en: Steel ratio as built ρ, pt-BR: Taxa de armadura ρ}
      steel_loss: {en: Allowable steel loss, pt-BR: Perda de aço admissível}
      outcome:
        values:
          below: {en: Misses the target at the least loss, pt-BR: Não atende ao alvo nem com a menor perda}
          above: {en: Meets it at the greatest loss tried, pt-BR: Atende com a maior perda testada}
    caption:
      en: Steel loss at which the column falls to the target ({page})
      pt-BR: Perda de aço com a qual o pilar cai ao alvo ({page})
    key: "{held_fixed} {derived_loads}"
    note:
      en: Go up from the steel ratio to the curve; the column meets the target up to that loss.
      pt-BR: Suba da taxa de armadura até a curva; o pilar atende ao alvo até essa perda.
  published:
    <<: &comparison
      from: source_tables
      role: comparison
      caption: {en: Computed against published β, pt-BR: β calculado e β publicado}
      note:
        en: >-
          The published values cannot all follow from the model that the source states, which is kept. In it,
          doubling both the concrete's strength and the steel ratio leaves β almost as it was. {twins} {trend}
        pt-BR: >-
          Os valores publicados não podem decorrer todos do modelo descrito na fonte, que é mantido. Nele,
          dobrar a resistência do concreto e a taxa de armadura quase não altera β. {twins} {trend}
      labels: &compared
        table: {en: Source's table, pt-BR: Tabela da fonte}
        beta: {en: Computed β, pt-BR: β calculado}
        difference: {format: +.2f}
    kind: parity
    x: beta_published
    y: beta
    series: table
    legend: {en: "Table {table}", pt-BR: "Tabela {table}"}
    shows: []

tables:
  scenarios:
    from: scenarios
    rows: [n_cores, cov_fc, cement, steel_loss]
    over: summary
    caption: {en: Range of β in each scenario, pt-BR: Faixa de β em cada cenário}
  strengths:
    when: fcm > 1
    from: scenarios
    rows: [n_cores, cement, steel_loss, cov_fc]
    columns: fcm
    over: [min, max]
    percent: [steel_loss, cov_fc]
    caption: {en: Range of β for each strength of the concrete, pt-BR: Faixa de β para cada resistência do concreto}
  results:
    when: [forward, not listed, not beta_annual, axes > 1, cases <= 20000]
    from: varying
    rows: "*"
    columns: cov_fc
    value: [pf, beta]
    over: each
    header: "{value}_cov_fc_{cov_fc}"
    caption: {en: Probability of failure and reliability index, pt-BR: Probabilidade de falha e índice de confiabilidade}
  published_summary:
    <<: *comparison
    rows: table
    value: difference
    over: [count, mean, rms, worst]
    labels:
      <<: *compared
      difference: {en: Computed less published β, pt-BR: β calculado menos publicado, format: .2f}
      difference_count: {name: cases}
      difference_mean: {name: mean, format: +.2f}
      difference_rms: {name: rms}
      difference_worst: {name: worst}
    caption: {en: Differences from the published tables, pt-BR: Diferenças em relação às tabelas publicadas}
  published: {<<: *comparison, value: "*", over: each}
  allowable_loss:
    <<: *allowance
    rows: [target_beta, CASE]
    columns: rho
    value: allowed
    over: each
    sort: target_beta
    header: rho_{rho}
    percent: rho
    labels: {rho: *as_built}
    caption: {en: Allowable steel loss (%), pt-BR: Perda de aço admissível (%)}
    note:
      en: "Losses are rounded down. “Misses”: the column is below the target even at the least loss tried."
      pt-BR: "As perdas são arredondadas para baixo. “Não”: o pilar fica abaixo do alvo já com a menor perda testada."
