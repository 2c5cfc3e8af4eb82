# Lopes (2007), chapter 5, for the study's own beams. docs/models/frp_shear.md matches each to the thesis's.
labels:
  beta_strut: {label: &strut {en: Strut, pt-BR: Biela}, group: β}
  beta_rupture: {label: "{rupture}", group: β}
  beta_debonding: {label: "{debonding}", group: β, repeats: beta_rupture}
  mode:
    label: {en: Mode, pt-BR: Modo}
    values:
      strut: *strut
      tension: &tension {en: Diagonal tension, pt-BR: Tração diagonal}
      rupture: &rupture {en: Rupture, pt-BR: Ruptura}
      debonding: &debonding {en: Debonding, pt-BR: Descolamento}
  "*rho_f": {label: {en: 'CFRP ratio $\rho_f$', pt-BR: 'Taxa de CFRP $\rho_f$'}, percent: true, format: .3f}
  "*outside_range":
    label: {en: Out of range, pt-BR: Fora dos limites}
    values:
      fck: {en: fck is outside 20 to 50 MPa, pt-BR: fck fora de 20 a 50 MPa}
      stirrups: {en: the stirrups are below the least of NBR 6118, pt-BR: estribos abaixo do mínimo da NBR 6118}
      strut: {en: VSd is above VRd2, pt-BR: VSd acima de VRd2}
      t_beam: {en: the formula overrates a T-beam, pt-BR: a fórmula superestima uma viga T}
      strain: {en: the fitted strain is above the ultimate one, pt-BR: a deformação ajustada supera a última}
      rupture: {en: rupture governs a side-bonded sheet, pt-BR: a ruptura governa a colagem lateral}
      rigidity: {en: ρf Ef is above 0.7 GPa, pt-BR: "ρf Ef acima de 0,7 GPa"}
      stiffness: {en: Ef tf is outside 20 to 90 GPa·mm, pt-BR: Ef tf fora de 20 a 90 GPa·mm}
      reinforcement: {en: Vs + Vf is above the formula's limit, pt-BR: Vs + Vf acima do limite da fórmula}
  error_setting: {hide: true}
  formula_status: {hide: true}

words:
  plies_tried: "{plies.max}"
  gaps:
    from: amounts
    where: not (known(factored_rho_f) and known(target_rho_f))
    en: A line has a gap where no design was found.
    pt-BR: A linha se interrompe onde não se achou dimensionamento.

figures:
  amounts:
    <<: &of_amounts
      <<: &panels {columns: [model_cov | *, model_error], rows: LISTED | *, over: typical, note: "{caveats}"}
      from: amounts
      x: fck | live_increase | *
      series: frp_model
      note: "{gaps} {caveats}"
    y: [factored_rho_f, target_rho_f]
    rings: [factored_outside_range, target_outside_range]
    scale: {y: free}
    limits: {y: [0, null]}
    labels:
      y: {en: 'CFRP ratio $\rho_f$ (%)', pt-BR: 'Taxa de CFRP $\rho_f$ (%)'}
      factored_rho_f: &factored {en: By partial factors, pt-BR: Por coeficientes parciais}
      target_rho_f: &to_target {en: To the target, pt-BR: Para o β alvo}
      rings: &outside {en: Outside a stated range, pt-BR: Fora dos limites de validade}
    role: summary
    shows: "*"
    caption: &amounts
      en: The CFRP by partial factors and for β = {target_beta}
      pt-BR: CFRP por coeficientes parciais e para β = {target_beta}
    key: &target {en: "Target β = {target_beta}.", pt-BR: "β alvo = {target_beta}."}
  beta_partial_factors:
    <<: *of_amounts
    y: [factored_beta, bare_beta]
    rings: [factored_outside_range, ""]
    labels: {factored_beta: *factored, bare_beta: {en: No CFRP, pt-BR: Sem CFRP}, rings: *outside}
    caption: {en: β of the design by partial factors, pt-BR: β do dimensionamento por coeficientes parciais}
  modes_at_target:
    <<: *of_amounts
    y: [target_beta_strut, target_beta_rupture, target_beta_debonding]
    series: []
    rows: [frp_model, LISTED | *]
    rings: target_outside_range
    targets: false
    labels: &modes {"*_strut": *strut, "*_rupture": *rupture, "*_debonding": *debonding, rings: *outside}
    caption: {en: "β of each mode, with the CFRP for the target", pt-BR: "β de cada modo, com o CFRP para o β alvo"}
    key:
      en: The CFRP brings the system to β = {target_beta}, so the weakest mode lies there or just above.
      pt-BR: O CFRP leva o sistema a β = {target_beta}, e o modo mais fraco fica nesse valor ou pouco acima.
  stirrups:
    <<: *panels
    when: [solve_for, found_stirrups]
    x: nominal_shear | *
    y: [stirrups_required, stirrups]
    rings: ["", outside_range]
    limits: {y: [0, null]}
    labels:
      y: {en: "Stirrups $A_{sw}/s$ (mm²/mm)", pt-BR: "Estribos $A_{sw}/s$ (mm²/mm)"}
      stirrups_required: NBR 6118
      stirrups: *to_target
      rings: *outside
    role: summary
    shows: "*"
    caption: &stirrups {en: The stirrups of NBR 6118 and to the target, pt-BR: Estribos pela NBR 6118 e para o β alvo}
  beta_ratio:
    <<: &against_ratio {<<: *panels, when: has_beta, x: rho_f, along: coverage, rings: outside_range, labels: {rings: *outside}}
    series: plies
    role: summary
    caption:
      en: "β of the system against the CFRP ratio. Plies: {plies}"
      pt-BR: "β do sistema em função da taxa de CFRP. Camadas: {plies}"
  modes_ratio:
    <<: *against_ratio
    y: MODES
    at: {plies: "*"}
    labels: *modes
    shows: [KEYS, coverage, modes]
    caption: {en: β of each mode against the CFRP ratio, pt-BR: β de cada modo em função da taxa de CFRP}
  beta_ratio_load:
    <<: *against_ratio
    when: [has_beta, live_increase > 1]
    series: live_increase
    at: {plies: "*"}
    caption:
      en: β of the system against the CFRP ratio, by increase in live load
      pt-BR: β do sistema em função da taxa de CFRP, por acréscimo da carga variável
  beta_live_cov:
    <<: *panels
    when: has_beta
    x: live_cov
    y: [beta, beta_strut]
    series: live_distribution
    rings: outside_range
    labels: {beta: &system {en: System, pt-BR: Sistema}, rings: *outside}
    role: summary
    shows: [KEYS, modes]
    caption: {en: β against the scatter of the live load, pt-BR: β em função da dispersão da carga variável}
  importance_by_mode:
    <<: &importance
      <<: *panels
      from: every_mode
      y: importance_*
      limits: {y: [0, 1]}
      labels: &symbols
        {"*_fc": $f_c$, "*_fy": $f_y$, "*_dead": $V_g$, "*_live": $V_q$, "*_ff": $f_f$,
         "*_resistance_error": $\theta_R$, "*_load_error": $\theta_S$, "*_tension_error": $\theta_T$}
      key: "{symbols}"
      note: &sliced "{sliced} {caveats}"
    kind: bar
    series: mode
    horizontal: false
    shows: importance
    caption: &by_mode {en: "Importance factors α² of each mode, by FORM", pt-BR: "Fatores de importância α² de cada modo, por FORM"}
  importance_live_cov:
    <<: *importance
    x: live_cov
    columns: mode
    rows: [model_cov | *, model_error]
    caption:
      en: Importance factors α² against the scatter of the live load
      pt-BR: Fatores de importância α² em função da dispersão da carga variável

tables:
  amounts:
    from: amounts
    value: "*"
    over: each
    labels:
      factored_*: {group: *factored}
      target_*: {group: *to_target}
      "*beta*": {format: .2f}
      "*_beta_*": {hide: true}
      "*_plies_used": $n$
      "*_coverage_used": {label: $c$, format: .2f}
      "*_status":
        label: {en: Status, pt-BR: Situação}
        hide: ok
        values:
          not_needed: {en: none needed, pt-BR: dispensável}
          below_search: {en: less than was tried, pt-BR: menos que o testado}
          no_solution: {en: out of reach, pt-BR: inalcançável}
          invalid_design: {en: no design, pt-BR: sem dimensionamento}
      target_beta: {group: "", format: g, hide: constant}
      model_*: {hide: constant}
      frp_model: {hide: constant}
      factored_beta: β
      bare_beta: {en: β with no CFRP, pt-BR: β sem CFRP}
    caption: *amounts
    note:
      en: >-
        Each design has the fewest plies n, then the least coverage c. The search for the target tried up to
        {plies_tried} plies. The design by partial factors is assessed by FORM. {caveats}
      pt-BR: >-
        Cada dimensionamento tem o menor número de camadas n e, então, a menor cobertura c. A busca do alvo
        testou até {plies_tried} camadas. O dimensionamento por coeficientes parciais é avaliado por FORM. {caveats}
  stirrups:
    when: [solve_for, found_stirrups]
    rows: [CASE, target_beta]
    value: [status, design_shear, stirrups_required, stirrups, outside_range]
    over: each
    labels:
      status: {hide: ok}
      stirrups*: {format: .3f}
      design_shear: {format: .1f}
      stirrups_required: NBR 6118
      stirrups: *to_target
    caption: *stirrups
    note: "{caveats}"
  modes:
    <<: &listing {rows: AXES, over: each, note: *sliced}
    from: designs
    when: rho_f
    value: ["rho_f?", beta_strut, "beta_tension?", beta_rupture, beta_debonding, beta, pf, formula_status, outside_range, error_setting]
    labels: &betas
      <<: *modes
      beta*: {format: .2f, group: β}
      "*_tension": *tension
      beta: *system
    caption: &of_modes {en: β of each mode and of the series system, pt-BR: β de cada modo e do sistema em série}
  modes_with_no_cfrp:
    <<: *listing
    from: designs
    when: not rho_f
    value: [MODES, beta, pf, formula_status, outside_range, error_setting]
    labels: {<<: *betas, beta_rupture: *tension, beta_debonding: {hide: true}}
    file: modes
    caption: *of_modes
  pf_by_mode:
    <<: *listing
    from: designs
    value: ["pf_strut?", "pf_tension?", "pf_rupture?", "pf_debonding?", pf]
    labels: {<<: *betas, pf*: {format: .2e, group: $p_f$}, pf: *system}
    caption:
      en: Probability of failure of each mode and of the series system
      pt-BR: Probabilidade de falha de cada modo e do sistema em série
  partial_factors:
    <<: *listing
    from: factored
    value: [rho_f, "beta_*?", beta, "pf_*?", pf]
    labels: {<<: *betas, pf*: {format: .2e, group: $p_f$}, pf: *system}
    caption:
      en: β and pf of each mode, with the CFRP by partial factors
      pt-BR: β e pf de cada modo, com o CFRP por coeficientes parciais
    note: "{caveats}"
  effective_strain:
    <<: *listing
    from: strains
    value: [rho_f, strain_*]
    labels:
      coverage: {format: .2f}
      strain_*: {format: .2f, group: {en: Effective strain (‰), pt-BR: Deformação efetiva (‰)}}
      strain_mean: {en: At the means, pt-BR: Nas médias}
      strain_design: {en: Design value, pt-BR: De cálculo}
      strain_guaranteed: {en: Guaranteed ultimate strain (‰), pt-BR: Deformação última garantida (‰), group: ""}
    caption: {en: The CFRP's effective strain, pt-BR: Deformação específica efetiva do CFRP}
  importance_by_mode:
    <<: &by_modes {<<: *listing, from: modes, labels: *symbols}
    value: [outside_range, mode, beta, importance_*, error_setting]
    caption: *by_mode
  design_points:
    <<: *by_modes
    value: [outside_range, mode, beta, x_*, error_setting]
    labels: {<<: *symbols, x_*: {format: .1f}, x_*_error: {format: .2f}}
    caption: {en: "The design point of each mode, by FORM", pt-BR: "Ponto de projeto de cada modo, por FORM"}
  implied_factors:
    <<: *by_modes
    from: governing_modes
    value: [outside_range, mode, beta, factor_*, error_setting]
    labels: {<<: *symbols, factor_*: {format: .2f}}
    caption: {en: Partial factors implied by the governing mode, pt-BR: Coeficientes parciais implícitos no modo preponderante}
    note:
      en: >-
        Design point over nominal value for a load, and the inverse for a resistance. The nominal values are fck,
        500 MPa, the nominal shears, the sheet's guaranteed strength, and 1. A dash marks a variable that has no
        effect. {sliced} {caveats}
      pt-BR: >-
        Ponto de projeto sobre valor nominal para uma carga, e o inverso para uma resistência. Os valores nominais
        são fck, 500 MPa, os cortantes nominais, a resistência garantida do tecido e 1. Um traço indica variável
        sem efeito. {sliced} {caveats}
