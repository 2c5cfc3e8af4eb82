# Each formula against the tests of a study with `tests:`.
words:
  frp_tests_note: ["{tests_source}", {from: fitted, at: {measure: frp}, say: "{remark}"}]
  inferred:
    from: tests
    where: product_inferred
    en: >-
      Where no column product says which, a laminate is taken to be side-bonded strips at least 1 mm thick, with Ef of
      120 GPa or more.
    pt-BR: >-
      Onde a coluna produto não o diz, toma-se como lâmina o reforço em faixas laterais com ao menos 1 mm de espessura
      e Ef de 120 GPa ou mais.
  unchecked:
    en: Parts of the formulas were not checked against their sources, and none of Khalifa and Nanni's or of Adhikary's was.
    pt-BR: As fórmulas foram conferidas só em parte, e as de Khalifa e Nanni e de Adhikary não foram conferidas.

figures:
  model_error_parity_frp:
    from: tests
    at: {measure: frp}
    define: {upright: angle == 90}
    kind: parity
    x: predicted
    y: tested
    series: [scheme, upright]
    columns: formula
    rings: outlier
    title: "{fit}"
    legend: "{scheme}, {upright}"
    labels:
      upright: {values: {"1": 90°, "0": {en: inclined, pt-BR: inclinadas}}}
      rings: {en: Outliers, pt-BR: Discrepantes}
    caption:
      en: Test against predicted FRP shear, by scheme and angle
      pt-BR: Parcela do FRP no ensaio em função da prevista, por configuração e ângulo
    note: "{tests_note}"
    stamped: false
    caveat: &caveat {en: Formulas partly unchecked, pt-BR: Fórmulas conferidas em parte}

tables:
  model_error_by_scheme: &by
    from: by_scheme
    value: "*"
    over: each
    labels:
      mean_*: {en: Mean, pt-BR: Média, format: .2f}
      cov_*: {en: CoV, pt-BR: CV, format: .2f}
      n_*: n
      formula_status: {hide: true}
      "*_upright": {group: 90°}
      "*_inclined": {group: {en: inclined, pt-BR: inclinadas}}
      "*_sheet": {group: {en: Sheets, pt-BR: Tecidos}}
      "*_laminate": {group: {en: Laminates, pt-BR: Lâminas}}
      "*_laminate_upright": {group: {en: "Laminates, 90°", pt-BR: "Lâminas, 90°"}}
      "*_laminate_inclined": {group: {en: "Laminates, inclined", pt-BR: "Lâminas, inclinadas"}}
    stamped: false
    caveat: *caveat
    caption: {en: "Test over predicted FRP shear, by scheme", pt-BR: "Ensaio sobre previsão da parcela do FRP, por configuração"}
    note: "{frp_tests_note} {unchecked}"
  model_error_by_angle:
    <<: *by
    from: by_angle
    caption:
      en: Test over predicted FRP shear, by the angle of the fibres
      pt-BR: Ensaio sobre previsão da parcela do FRP, por ângulo das fibras
  model_error_by_product:
    <<: *by
    from: by_product
    caption:
      en: Test over predicted FRP shear, sheets apart from laminates
      pt-BR: Ensaio sobre previsão da parcela do FRP, tecidos e lâminas à parte
    note: "{frp_tests_note} {inferred} {unchecked}"
