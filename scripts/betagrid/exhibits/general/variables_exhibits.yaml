# The problem that a study solved.
words:
  variables_note:
    - {when: lone_parameters, from: variables, rows: variable, say: "{variable}: {parameters}."}
    - {from: variables, when: not own_variables, en: All are as the model gives them., pt-BR: Todas são as que o modelo fornece.}
    - {when: laws_vary, en: A range is over the cases solved., pt-BR: Uma faixa abrange os casos resolvidos.}
    - from: variables
      when: bias
      en: The bias is the mean over the nominal or characteristic value.
      pt-BR: O viés é a razão entre a média e o valor nominal ou característico.
    - from: variables
      when: final_mean
      en: The final law is the one after the cut and the maximum; the other columns come before them.
      pt-BR: A lei final é a que resulta do truncamento e do máximo; as demais colunas os antecedem.
    - when: evidence
      en: "These are the laws before the evidence: {evidence}."
      pt-BR: "Estas são as leis anteriores às evidências: {evidence}."
    - {from: variables, when: [variable > 1, not correlated_pairs], en: The variables are independent., pt-BR: As variáveis são independentes.}
  own_variables: {from: variables, where: source != 'model', say: "{variable}"}

tables:
  variables:
    <<: &listing {value: "*", over: each}
    from: variables
    printed: [variable, distribution, mean, bias, cov, sd, parameters, final_*, source]
    labels:
      variable: &variable {en: Variable, pt-BR: Variável}
      distribution: {en: Law, pt-BR: Distribuição}
      "*mean": {en: Mean, pt-BR: Média}
      "*sd": {en: SD, pt-BR: DP}
      bias: {en: Bias, pt-BR: Viés}
      cov: {en: CoV, pt-BR: CV}
      parameters: {en: Parameters, pt-BR: Parâmetros}
      final_*: {group: {en: Final law, pt-BR: Lei final}}
      source:
        label: {en: From, pt-BR: Origem}
        values: {model: {en: model, pt-BR: modelo}, study: {en: this study, pt-BR: este estudo}, tests: {en: tests, pt-BR: ensaios}}
    caption: {en: Random variables, pt-BR: Variáveis aleatórias}
    note: "{variables_note}"
  variables_correlations:
    <<: *listing
    from: correlations
    labels:
      first: *variable
      second: {en: With, pt-BR: Com}
      coefficient: {en: Coefficient, pt-BR: Coeficiente}
      coefficient_*: {hide: true}
      kind: {en: Kind, pt-BR: Tipo, values: {pearson: Pearson, spearman: Spearman}}
    caption: {en: Correlations between the variables, pt-BR: Correlações entre as variáveis}
    note: {en: They are joined by the Nataf model., pt-BR: A distribuição conjunta segue o modelo de Nataf.}
  variables_limit_state:
    <<: *listing
    from: formulas
    labels: {key: {en: Quantity, pt-BR: Grandeza}, formula: {en: Formula, pt-BR: Fórmula}}
    caption: {en: Limit state, pt-BR: Estado-limite}
    note: {en: "Failure is g ≤ 0{failure}.", pt-BR: "A falha é g ≤ 0{failure}."}
