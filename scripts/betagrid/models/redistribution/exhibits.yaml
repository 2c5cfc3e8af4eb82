# The designs and their β, and the comparison with Deuschle (2019).
labels:
  redistribution: {en: Redistribution, pt-BR: Redistribuição, percent: true}
  axial_force: {format: .0f}
  design: {en: Design, pt-BR: Dimensionamento}
  pf_ratio: {label: "$p_f/p_{f,1}$", format: .2f}
  limits_exceeded:
    values:
      redistribution: {en: redistribution, pt-BR: redistribuição}
      neutral_axis: x/d
      least_beam_steel: {en: least beam steel, pt-BR: As mín. da viga}
      most_beam_steel: {en: most beam steel, pt-BR: As máx. da viga}
      beam_width: {en: beam width, pt-BR: largura da viga}
      least_column_steel: {en: least column steel, pt-BR: As mín. do pilar}
      most_column_steel: {en: most column steel, pt-BR: As máx. do pilar}
      column_side: {en: column side, pt-BR: lado do pilar}
      slenderness: {en: slenderness, pt-BR: esbeltez}

figures:
  beta_redistribution:
    when: [has_beta, axes]
    x: redistribution
    series: axial_force | *
    columns: [LISTED, "*"]
    rings: limits_exceeded
    labels: &outside {rings: {en: Outside the limits of NBR 6118, pt-BR: Fora dos limites da NBR 6118}}
    role: summary
    caption: {en: The column's β against the redistribution, pt-BR: β do pilar em função da redistribuição}
  beta_cases:
    when: [has_beta, not axes, cases <= 60, 1 < design <= 10, frame <= 6]
    from: designs
    kind: scatter
    x: design
    series: frame
    legend: "{frame_words}"
    rings: limits_exceeded
    labels: *outside
    role: summary
    shows: "*"
    caption: {en: The column's β for each design, pt-BR: β do pilar para cada dimensionamento}
  published_beta:
    <<: &gap
      from: published
      role: comparison
      note:
        en: >-
          Nothing was adjusted to fit. The gap in example 2 comes from drawing the bar depths of the column's two
          faces independently: with both constant, β is within 0.03 of the published values. Why examples 1 and 3
          are about 0.12 low is not known. The published β of case 3.5 disagrees with its own pf, which gives 4.44.
        pt-BR: >-
          Nada foi ajustado. A diferença no exemplo 2 vem de sortear de forma independente a posição das barras nas
          duas faces do pilar: com ambas constantes, β fica a menos de 0,03 dos valores publicados. Não se sabe por
          que os exemplos 1 e 3 ficam cerca de 0,12 abaixo. O β publicado do caso 3.5 discorda da própria pf, que
          dá 4,44.
    kind: scatter
    x: case_words
    y: [beta, beta_published]
    band: [beta, beta_published]
    rows: example
    scale: {x: free}
    title:
      en: "Example {example}: {column_width} × {column_depth} cm, {axial_force} kN"
      pt-BR: "Exemplo {example}: {column_width} × {column_depth} cm, {axial_force} kN"
    labels: {beta: &computed {en: Computed β, pt-BR: β calculado}}
    shows: []
    caption: {en: "β by example and case, beside Deuschle's", pt-BR: "β por exemplo e caso, ao lado do de Deuschle"}
  column_tests:
    <<: &tests
      role: comparison
      caveat: {en: Bar depths assumed, pt-BR: Posição das barras suposta}
      note: &assumed
        en: >-
          The dissertation gives no bar depths. Ours, one for each series, were inferred from its calculated moments,
          so agreement with those is no independent check. KL13 and KL14 are bent about the weak axis.
        pt-BR: >-
          A dissertação não dá a posição das barras. As nossas, uma por série, foram inferidas dos seus momentos
          calculados, e a concordância com eles não é verificação independente. KL13 e KL14 fletem no eixo de menor
          inércia.
    from: calculations
    kind: parity
    x: m_calc_knm
    y: m_test_knm
    series: by
    legend: "{by}"
    labels:
      m_calc_knm: {en: Calculated moment (kN·m), pt-BR: Momento calculado (kN·m)}
      m_test_knm: &tested {en: Test moment (kN·m), pt-BR: Momento de ensaio (kN·m)}
    caption: {en: Tested against calculated moment of columns, pt-BR: Momento de ensaio e calculado dos pilares}

tables:
  results:
    when: cases <= 5000
    from: designs
    rows: [CASE, "target_beta?", FOUND, redistribution, column_moment, beam_stiffness, column_stiffness]
    value: [design, as_layer, as_beam, beta, pf, pf_ratio, limits_exceeded, pf_cov, status, within_code_limits, stalled_samples]
    over: each
    labels:
      as_*: {format: .2f}
      status: {hide: ok}
      redistribution: &hidden {hide: true}
      column_moment: *hidden
      "*_stiffness": *hidden
      pf_cov: *hidden
      within_code_limits: *hidden
      stalled_samples: *hidden
    caption: {en: "The steel of each design, and the column's reliability", pt-BR: Armaduras de cada caso e confiabilidade do pilar}
    note:
      en: The ratio of pf is to the same frame's elastic design, or to the design nearest to it.
      pt-BR: A razão de pf é para o dimensionamento elástico do mesmo pórtico, ou para o mais próximo dele.
  published_beta:
    <<: *gap
    value: [name, beta, beta_published, difference, pf, pf_published, pf_ratio, pf_ratio_published, pf_cov]
    over: each
    labels:
      beta: *computed
      difference: {format: +.2f}
      pf*: {label: betagrid, group: $p_f$}
      pf_ratio*: {format: .2f, group: "$p_f/p_{f,1}$"}
      pf*_published: Deuschle
      pf_cov: *hidden
    caption:
      en: β beside Deuschle's Tables 6-3, 6-5, 6-7 and 6-9
      pt-BR: β ao lado das Tabelas 6-3, 6-5, 6-7 e 6-9 de Deuschle
  published_steel:
    from: published
    value: [name, as_layer, as_layer_published, as_beam, as_beam_published, misprint]
    over: each
    labels:
      as_*: {label: betagrid, format: .3f}
      as_*_published: Deuschle
      as_layer*: {group: {en: "Column, each layer", pt-BR: "Pilar, por camada"}}
      as_beam*: {group: {en: Beam at the joint, pt-BR: Viga no nó}}
      misprint: {en: Misprint in the source, pt-BR: Erro de impressão na fonte}
    role: comparison
    caption: {en: The designed steel beside Deuschle's, pt-BR: Armaduras dimensionadas ao lado das de Deuschle}
    note:
      en: >-
        Nominal areas: the dissertation prints means, which are 0.99 of them. Its column steel of example 4 is up to
        3.4 % above ours, for a reason that we did not find.
      pt-BR: >-
        Áreas nominais: a dissertação imprime as médias, que são 0,99 delas. Sua armadura do pilar do exemplo 4 é
        até 3,4 % maior que a nossa, por motivo que não encontramos.
  column_tests:
    <<: *tests
    from: column_tests
    value: "*"
    over: each
    labels:
      specimen: {en: Column, pt-BR: Pilar}
      source: *hidden
      bar_depth_assumed_cm: *hidden
      n_kn: *hidden
      m_test_knm: {<<: *tested, format: .2f}
      m_calc*: {label: {en: Calculated (kN·m), pt-BR: Calculado (kN·m)}, format: .2f, group: betagrid}
      ratio*: {label: {en: η = test / calculated, pt-BR: η = ensaio / calculado}, format: .2f, group: betagrid}
      "*published*": {group: Deuschle}
    caption:
      en: Tested and calculated moments of columns (Deuschle's Table 4-11)
      pt-BR: Momentos de ensaio e calculados dos pilares (Tabela 4-11 de Deuschle)
  column_test_statistics:
    <<: *tests
    from: error_statistics
    value: "*"
    over: each
    labels:
      statistic: {en: Statistic, pt-BR: Estatística}
      computed: {label: betagrid, format: .3f}
      published: {label: Deuschle, format: .3f}
    caption: {en: The model error from the column tests, pt-BR: Erro de modelo a partir dos ensaios de pilares}
    note:
      en: >-
        The model alone is less a CoV of 0.044 for the specimens and 0.04 for the testing. The study uses Deuschle's
        mean and CoV. Our bar depths were inferred from his calculated moments, so this is no independent check.
      pt-BR: >-
        Só o modelo desconta um CV de 0,044 do lote e de 0,04 do ensaio. O estudo usa a média e o CV de Deuschle.
        A posição das barras foi inferida dos seus momentos calculados, e a verificação não é independente.
