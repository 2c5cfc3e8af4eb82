# The model error of a study with `tests:`. What its model's caveat says is of the cases, and these show none.
words:
  tests_source: {from: fitted, en: "From the {n_rows} tests of {file}.", pt-BR: "A partir dos {n_rows} ensaios de {file}."}
  tests_remarks: {from: fitted, rows: measure, say: "{measure}: {remark}"}
  tests_note: "{tests_source} {tests_remarks}"
  tests_use:
    from: fitted
    where: is_used
    en: The variable {fitted_variable} takes its law, mean and scatter from these fits ({measure}).
    pt-BR: A variável {fitted_variable} recebe destes ajustes a lei, a média e a dispersão ({measure}).
  tests_doubts: {from: fitted, rows: [measure, formula], say: "{doubts}"}

figures:
  model_error_parity: &parity
    when: measure == 1
    from: tests
    stamped: false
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
    stamped: false
    where: not outlier
    kind: box
    x: fit
    y: ratio
    horizontal: false
    labels: {fit: {en: Formula, pt-BR: Fórmula}}
    lines: {y: 1}
    caption: {en: "{measure}. Box plots of the model error", pt-BR: "{measure}. Diagramas de caixa do erro de modelo"}
    note: "{tests_note}"
  model_error_laws: &laws
    when: measure == 1
    from: laws
    stamped: false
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

tables:
  model_error:
    <<: &listing {over: each, value: "*", stamped: false}
    from: fitted
    value: [measure, formula, n_tests, n_outliers, mean, sd, cov, best_fit, distribution]
    labels:
      <<: &moments {mean: {en: Mean, pt-BR: Média, format: .3f}, sd: {en: SD, pt-BR: DP, format: .3f}}
      n_tests: $n$
      cov: {en: CoV, pt-BR: CV, format: .3f}
      best_fit: {en: Best fit, pt-BR: Melhor ajuste}
      distribution: {en: Law used, pt-BR: Lei usada, repeats: best_fit}
    caption: {en: "Model error: test over predicted", pt-BR: "Erro de modelo: ensaio sobre previsão"}
    note: "{tests_source} {tests_use} {tests_remarks} {tests_doubts}"
  model_error_excluded:
    <<: *listing
    from: excluded
    labels: {failing_*: {hide: true}}
    caption: {en: "Tests left out, by reason", pt-BR: "Ensaios descartados, por motivo"}
    note:
      en: >-
        {tests_source} A test counts under the first reason that it meets, so the counts add up to the table's rows.
        The CSV file also counts it under every limit that it fails.
      pt-BR: >-
        {tests_source} Cada ensaio conta no primeiro motivo que atende, de modo que a soma dá as linhas da tabela.
        O arquivo CSV também o conta em todos os limites que viola.
  model_error_outliers:
    <<: *listing
    from: grubbs
    printed: [measure, formula, n, mean, sd, row, value, statistic, critical, outlier]
    labels:
      <<: *moments
      n: $n$
      row: &row {en: Row, pt-BR: Linha}
      value: {en: Farthest, pt-BR: Mais afastado, format: .3f}
      statistic: {label: $G$, format: .3f}
      critical: {en: Critical, pt-BR: Crítico, format: .4f}
      outlier: {en: Removed, pt-BR: Removido}
    caption: {en: "Grubbs's two-sided test at 5 %, step by step", pt-BR: "Teste bilateral de Grubbs a 5 %, passo a passo"}
  model_error_laws:
    <<: *listing
    from: distances
    labels: {"*": {format: .3f}, critical: {en: Critical, pt-BR: Crítica}}
    caption: {en: Kolmogorov-Smirnov distance of each law, pt-BR: Distância de Kolmogorov-Smirnov de cada lei}
    note:
      en: >-
        Each law has the tests' mean and standard deviation. A distance above the critical 1.36/√n rejects it at 5 %.
        The distance says little about the tails.
      pt-BR: >-
        Cada lei tem a média e o desvio padrão dos ensaios. Uma distância acima da crítica 1,36/√n a rejeita a 5 %.
        A distância diz pouco sobre as caudas.
  model_error_correlation:
    <<: *listing
    from: error_correlations
    printed: [formula, strength, rho, p_value, used, rho_normal]
    labels:
      "*": {format: .3f}
      strength: {en: With, pt-BR: Com, values: {fc: $f_c$, fy: $f_y$}}
      rho: $\rho$
      p_value: {en: p-value, pt-BR: Valor-p}
      used: {en: Used, pt-BR: Usada}
      rho_normal: {en: In normal space, pt-BR: No espaço normal}
    caption: {en: Correlation of the model error with the strengths, pt-BR: Correlação do erro de modelo com as resistências}
    note:
      en: A correlation is used where it is significant at 5 %. That in normal space is for the first case.
      pt-BR: Usa-se a correlação que é significativa a 5 %. A do espaço normal refere-se ao primeiro caso.
  model_error_tests:
    <<: *listing
    from: ratios
    printed: [row, specimen, ratio_*]
    labels: {row: *row, specimen: {en: Specimen, pt-BR: Exemplar}, ratio_*: {format: .3f}}
    caption: {en: "Test over predicted, test by test", pt-BR: "Ensaio sobre previsão, ensaio a ensaio"}
    note:
      en: Outliers are included. The CSV file has the predictions, and the reason for each test left out.
      pt-BR: Inclui os valores discrepantes. O arquivo CSV traz as previsões e o motivo de cada descarte.
