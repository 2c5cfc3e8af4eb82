# Gomes and Awruch's figures 4 and 5 and their Table III, for the study's own beams.
labels:
  model_error:
    values:
      none: {en: Without model error, pt-BR: Sem erro de modelo}
      measured: {en: With model error, pt-BR: Com erro de modelo}

figures:
  beta_age: &beta_age
    when: [has_beta, age > 2]
    from: ageing
    x: age
    y: [beta, beta_published]
    series: "*"
    role: summary
    labels:
      y: {en: Reliability index β, pt-BR: Índice de confiabilidade β}
      beta: {en: Computed, pt-BR: Calculado}
      beta_published: {en: "Published: another beam, not comparable", pt-BR: "Publicado: outra viga, não comparável"}
    caption: {en: The reliability index through time, pt-BR: O índice de confiabilidade ao longo do tempo}
    note: "{not_comparable}"
  # β falls fastest at first, so a straight line between two ages would overstate it.
  beta_two_ages: {<<: *beta_age, when: [has_beta, age == 2], kind: scatter, file: beta_age}
  deflection: &deflection
    from: histories
    x: age
    y: [at_mean, en1992]
    band: [low, high]
    columns: &beam [CASE, target_beta, FOUND]
    over: each
    lines: {y: deflection_limit}
    limits: {y: [0, null]}
    labels:
      y: &sag {en: Mid-span deflection (mm), pt-BR: Flecha no meio do vão (mm)}
      at_mean: {en: At the means, pt-BR: Nas médias}
      en1992: {en: EN 1992 estimate, pt-BR: Estimativa da EN 1992}
      band: {en: 5 to 95 % of the samples, pt-BR: 5 a 95 % das amostras}
    caption: {en: Mid-span deflection through time, pt-BR: Flecha no meio do vão ao longo do tempo}
    key: "{histories_note}"
  deflection_early:
    <<: *deflection
    from: early
    limits: {x: [null, 100], y: [0, null]}
    caption: {en: Mid-span deflection up to 100 days, pt-BR: Flecha no meio do vão até 100 dias}
  kelvin_chain:
    from: chains
    x: days
    y: [code, nonnegative, slowest, published]
    columns: [CASE, target_beta, beta_h]
    labels:
      y: {en: 'Share of the final creep $\beta_c$', pt-BR: 'Fração da fluência final $\beta_c$'}
      days: {en: Time under load (d), pt-BR: Tempo sob carga (d)}
      beta_h: {en: 'Time scale of creep $\beta_H$ (d)', pt-BR: 'Escala de tempo da fluência $\beta_H$ (d)', format: .0f}
      code: {en: "Model Code 1990, this beam", pt-BR: "Código Modelo 1990, esta viga"}
      nonnegative: {en: Chain fitted to this beam, pt-BR: Cadeia ajustada a esta viga}
      slowest: {en: "Model Code 1990, slowest curve", pt-BR: "Código Modelo 1990, curva mais lenta"}
      published: {en: The paper's chain, pt-BR: Cadeia do artigo}
    caption: {en: The Kelvin chains and the creep curve, pt-BR: As cadeias de Kelvin e a curva de fluência}
    key: &slowest
      en: The paper's chain follows the code's slowest curve, $\beta_H$ = 1500 d, which suits only thick or very humid members.
      pt-BR: A cadeia do artigo segue a curva mais lenta do código, $\beta_H$ = 1500 d, que só serve a peças espessas ou muito úmidas.
    note:
      en: In the climate at loading. The chains are fitted from 3.5 to 5,600 days under load.
      pt-BR: No clima do carregamento. As cadeias são ajustadas de 3,5 a 5.600 dias sob carga.
  solid_deflection:
    <<: *deflection
    from: solid_history
    y: [deflection_layered, deflection_solid]
    band: null
    labels:
      y: *sag
      deflection_layered: &layered {en: Layered beam, pt-BR: Viga em camadas}
      deflection_solid: &solid {en: Solid elements, pt-BR: Elementos sólidos}
    caption: &both {en: "Deflection of the two models, at the means", pt-BR: "Flecha dos dois modelos, nas médias"}
    key: {en: At the means., pt-BR: Nas médias.}
    note: &shared_laws
      en: The two models share their material laws, so their agreement checks the mechanics and not those laws.
      pt-BR: Os dois modelos têm as mesmas leis dos materiais, e por isso a concordância verifica a mecânica, e não essas leis.

tables:
  deflections:
    from: deflections
    rows: [AXES, age, FOUND]
    value: [status, deflection_at_mean, deflection_en1992, "deflection_*_climate"]
    over: each
    labels:
      status*: &hidden {hide: true}
      deflection_*: {format: .2f}
      deflection_at_mean: &layered_mm {en: Layered beam (mm), pt-BR: Viga em camadas (mm)}
      deflection_en1992: EN 1992 (mm)
      deflection_*_climate: {group: {en: One climate throughout (mm), pt-BR: Um só clima o tempo todo (mm)}}
      deflection_first_climate: {en: The first, pt-BR: O primeiro}
      deflection_later_climate: {en: The later, pt-BR: O posterior}
    caption: {en: Mid-span deflection at the means, pt-BR: "Flecha no meio do vão, com as variáveis nas médias"}
    note: "{layered_note}"
  published:
    from: published
    rows: age
    value: [beta, pf_cov, beta_published, pf_cov_published]
    over: each
    role: comparison
    labels:
      pf_cov*: *hidden
      beta: {en: β of the stand-in, pt-BR: β da viga substituta}
      beta_published: {en: "Published β, another beam", pt-BR: "β publicado, outra viga"}
    caption: {en: β of the stand-in beside that of the paper's beam, pt-BR: β da viga substituta e da viga do artigo}
    note: "{not_comparable}"
  kelvin_chain:
    from: refitted
    stamped: false
    define: {difference: modulus - modulus_published}
    rows: retardation_time
    value: [modulus, modulus_published, difference]
    over: each
    role: comparison
    labels:
      retardation_time: $\tau_\mu$ (d)
      modulus: {en: $E_\mu$ computed, pt-BR: $E_\mu$ calculado, format: .5f}
      modulus_published: {en: $E_\mu$ published, pt-BR: $E_\mu$ publicado, format: .4f}
      difference: {format: +.5f}
    caption: {en: "The paper's Kelvin chain, fitted again", pt-BR: "A cadeia de Kelvin do artigo, reajustada"}
    note: *slowest
  solid_beta:
    when: has_beta
    from: solid_layered
    rows: [AXES, age]
    value: [beta, pf_cov, evaluations, stalled_samples, beta_layered, pf_cov_layered, beta_same_samples, status*]
    over: each
    labels:
      status*: *hidden
      beta: {label: β, group: *solid}
      pf_cov: {group: *solid}
      evaluations: {en: Analyses, pt-BR: Análises, group: *solid}
      stalled_samples: {en: Stalled, pt-BR: Sem convergir, group: *solid}
      beta_layered: {label: β, format: .2f, group: *layered}
      pf_cov_layered: {en: CoV of pf, pt-BR: CV de pf, format: .3f, group: *layered}
      beta_same_samples: {en: "β, same samples", pt-BR: "β, mesmas amostras", format: .2f, group: *layered}
    caption: {en: β of the solid and of the layered beam, pt-BR: β do sólido e da viga em camadas}
    note:
      en: The last column judges the solid's samples with the layered beam, and so has the same sampling error. {solid_note}
      pt-BR: A última coluna avalia as amostras do sólido com a viga em camadas, e tem o mesmo erro amostral. {solid_note}
  solid_deflections:
    from: solid_layered
    define: {deflection_solid: deflection_at_mean, difference: deflection_at_mean / deflection_layered - 1}
    rows: [AXES, age]
    value: [status, deflection_solid, deflection_layered, difference]
    over: each
    labels:
      status: *hidden
      deflection_*: {format: .2f}
      deflection_solid: {en: Solid elements (mm), pt-BR: Elementos sólidos (mm)}
      deflection_layered: *layered_mm
      difference: {format: +.1%}
    caption: *both
    note: "{solid_note}"
  model_error_solid:
    from: solid_tests
    stamped: false
    rows: [row, specimen]
    value: ["*_loading", "*_final"]
    over: each
    labels:
      row: {en: Row, pt-BR: Linha}
      specimen: {en: Specimen, pt-BR: Exemplar}
      "*_loading": {format: .1f, group: {en: At loading (mm), pt-BR: No carregamento (mm)}}
      "*_final": {format: .1f, group: {en: Last reading (mm), pt-BR: Última leitura (mm)}}
      tested_*: {en: Test, pt-BR: Ensaio}
      layered_*: {en: Layered, pt-BR: Camadas}
      solid_*: {en: Solid, pt-BR: Sólido}
    caption: {en: Both models on uniformly loaded tests, pt-BR: Os dois modelos em ensaios com carga uniforme}
    note: *shared_laws
