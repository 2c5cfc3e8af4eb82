# Menezes (2020), figures 4.5 to 4.15 and tables 4.9 and 4.10, for the study's own grid.
define:
  change: design_resistance / design_resistance_before - 1
labels:
  code_limit: {en: Code's limit, pt-BR: Limite da norma}
  change: {en: Change in design resistance, pt-BR: Variação da resistência de cálculo, percent: true, format: +.1f}
  statistic: {en: Extreme, pt-BR: Extremo, values: {min: {en: Least, pt-BR: Mínimo}, max: {en: Greatest, pt-BR: Máximo}}}
  over:
    label: {en: Cases, pt-BR: Casos}
    values:
      all: {en: All, pt-BR: Todos}
      live_to_dead=0: $L_n/D_n$ = 0
      live_to_dead=0.5: {en: $L_n/D_n$ = 0.5, pt-BR: "$L_n/D_n$ = 0,5"}
      live_to_dead=5: $L_n/D_n$ = 5
      fck=90: $f_{ck}$ = 90 MPa
      length_ratio=5: $L/D$ = 5

figures:
  beta_live_to_dead:
    <<: &envelopes
      when: forward
      series: model_error
      columns: code
      note: &limits
        en: Tubes outside the code's limits are included.
        pt-BR: Incluem-se os tubos fora dos limites da norma.
    x: live_to_dead
    role: summary
    caption: {en: β against the ratio of the loads, pt-BR: β em função da razão entre as ações}
  beta_local_slenderness:
    <<: *envelopes
    from: tubes
    x: local_slenderness
    bins: 16      # many tubes are nearly as slender as others, and an envelope through each would be a saw
    lines: {x: code_limit}
    caption: {en: β against the wall's slenderness, pt-BR: β em função da esbeltez local}
  beta_fck:
    <<: *envelopes
    x: fck
    caption: {en: β against the concrete's strength, pt-BR: β em função da resistência do concreto}
  beta_length_ratio:
    <<: *envelopes
    x: length_ratio
    caption: {en: β against length over diameter, pt-BR: β em função da razão entre comprimento e diâmetro}
  beta_section:
    <<: *envelopes
    x: [diameter, thickness]
    caption: {en: β against the tube's dimensions, pt-BR: β em função das dimensões do tubo}
  beta_fy:
    <<: *envelopes
    x: fy
    caption: {en: β against the steel's yield stress, pt-BR: β em função da tensão de escoamento do aço}
  beta_codes:
    when: [forward, code > 1]
    x: live_to_dead
    series: code
    at: {model_error: measured}
    over: min
    caption: {en: The least β of each code, pt-BR: Menor β de cada norma}
    note: *limits
  alpha:
    when: forward
    x: live_to_dead
    y: alpha_*
    columns: model_error
    pages: code
    file: alpha_{code}
    limits: {y: [-1.05, 1.05]}
    shows: importance
    caption: {en: "Sensitivity factors: {page}", pt-BR: "Fatores de sensibilidade: {page}"}
    key: {en: α is positive for a resistance., pt-BR: α é positivo para uma resistência.}
  iterations:
    when: [forward, cases > 1]
    kind: histogram
    x: iterations
    columns: code
    labels: {iterations: {en: Iterations of FORM, pt-BR: Iterações do FORM}}
    caption: {en: Iterations to find the design point, pt-BR: Iterações para encontrar o ponto de projeto}
  published:
    <<: &comparison
      from: published
      role: comparison
      caption: {en: Computed against published extremes of β, pt-BR: Extremos de β calculados e publicados}
      note:
        en: >-
          Only extremes over the source's whole grid are compared. Its printed statistics give lower β than it
          reports. The gap closes if the strengths are correlated with the loads, which it does not state.
          Those correlations are fitted and unphysical, so only the example filled_tubes_fitted has them.
        pt-BR: >-
          Comparam-se apenas extremos sobre toda a malha da fonte. As estatísticas impressas dão β menores que
          os publicados. A diferença some se as resistências forem correlacionadas com as ações, o que a fonte
          não declara. Essas correlações são ajustadas e sem sentido físico, e só o exemplo
          filled_tubes_fitted as tem.
    kind: parity
    x: beta_published
    y: beta
    series: code
    labels: {beta: {en: Computed β, pt-BR: β calculado}}
    key:
      en: Each point is a least or a greatest β over the source's grid.
      pt-BR: Cada ponto é um β mínimo ou máximo na malha da fonte.
  beta_load_ratio:
    when: calibrate
    x: live_to_dead
    y: [beta_before, beta]
    columns: PER
    rows: target_beta
    labels: {beta_before: {en: Before, pt-BR: Antes}, beta: {en: Calibrated, pt-BR: Calibrado}}
    role: summary
    shows: "*"
    caption:
      en: β against the load ratio, before and after calibration
      pt-BR: β em função da razão entre as ações, antes e depois da calibração
  resistance_cost:
    <<: &cost
      when: calibrate
      caption: {en: What the calibrated factors cost, pt-BR: Custo dos coeficientes calibrados}
      note:
        en: >-
          The same tube under the calibrated factors, against the factors before. A negative change is
          resistance given up for reliability.
        pt-BR: >-
          O mesmo pilar com os coeficientes calibrados, em relação aos anteriores. Uma variação negativa é
          resistência cedida em troca de confiabilidade.
    kind: box
    x: PER
    y: change
    columns: target_beta
    lines: {y: 0}
    most: 30
  test_ranges:
    from: concentric_tests
    kind: histogram
    bins: 24
    panels:
      - {x: local_slenderness, lines: {x: local_slenderness_limit_*}}
      - {x: fck, lines: {x: fck_limit_*}, labels: {x: {en: "Cylinder strength $f_c$ (MPa)", pt-BR: "Resistência cilíndrica $f_c$ (MPa)"}}}
      - {x: fy, lines: {x: fy_limit_*}}
    labels: {y: {en: Number of tests, pt-BR: Número de ensaios}}
    caption: {en: "The concentric tests, and each code's limits", pt-BR: Os ensaios centrados e os limites de cada norma}
    note: "{tests_source}"

tables:
  minima:
    when: &more_than_kinds [forward, cases > code * model_error, beta]
    from: tubes
    rows: [code, model_error]
    value: [beta, pf, "pf_ratio?", AXES]
    over: lowest
    labels:
      AXES: {group: {en: Found at, pt-BR: Ocorre em}}
      code: {group: ""}
      model_error: {group: ""}
      beta: {format: .3f}
      pf_ratio: {en: pf over that with no model error, pt-BR: pf sobre a sem erro de modelo, format: .2f}
    caption: {en: The least β of each analysis, pt-BR: Menor β de cada análise}
  influence:
    when: forward
    from: influence
    rows: [parameter, value]
    columns: code
    value: [beta, pf]
    over: each
    labels:
      beta: {format: .3f}
      parameter:
        label: {en: Parameter, pt-BR: Parâmetro}
        values: {live_to_dead: $L_n/D_n$, local_slenderness: $(D/t)(f_y/E)$, fck: "$f_{ck}$ (MPa)", length_ratio: $L/D$}
      value:
        label: {en: Value, pt-BR: Valor}
        values:
          <=0.025: {en: ≤ 0.025, pt-BR: "≤ 0,025"}
          0.025..0.1: {en: 0.025 – 0.1, pt-BR: "0,025 – 0,1"}
          ">0.1": {en: "> 0.1", pt-BR: "> 0,1"}
    caption:
      en: "Influence of each parameter on the least β. Model error: {model_error}"
      pt-BR: "Influência de cada parâmetro no menor β. Erro de modelo: {model_error}"
    note: "{left_out}"
  targets:
    when: *more_than_kinds
    rows: [code, model_error]
    over: summary
    caption:
      en: Range of β, and the share of cases that meets each target
      pt-BR: Faixa de β e parcela dos casos que atende a cada alvo
  published:
    <<: *comparison
    value: "*"
    over: each
    labels:
      beta*: {format: .3f}
      beta: {en: Computed β, pt-BR: β calculado}
  resistance_cost:
    <<: *cost
    rows: [PER, target_beta, FOUND]
    value: change
    over: [min, mean, max]
    weight: weight
    labels: {FOUND: {format: .3f}}
  model_error_published:
    from: errors
    value: "*"
    over: each
    labels:
      "*": {format: .3f, group: {en: These tests, pt-BR: Estes ensaios}}
      published_*: {group: Menezes (2020)}
      code: {group: ""}
      "*mean": {en: Mean, pt-BR: Média}
      "*sd": {en: SD, pt-BR: DP}
      "*rho_fc": $\rho(f_c)$
    role: comparison
    caption: {en: The fitted and the published model error, pt-BR: O erro de modelo ajustado e o publicado}
    note:
      en: The source used 404 tests of its own choice, which it does not list.
      pt-BR: A fonte usou 404 ensaios de sua escolha, que ela não lista.
