# What `calibrate` found.
figures:
  beta_spread:
    when: calibrate
    kind: box
    x: PER
    y: [beta_before, beta]
    columns: target_beta
    most: 30
    labels: {beta_before: {en: Before, pt-BR: Antes}, beta: {en: Calibrated, pt-BR: Calibrado}}
    shows: []
    caption: &spread {en: β before and after calibration, pt-BR: β antes e depois da calibração}

tables:
  factors:
    from: factors
    rows: [PER, target_beta]
    value: [FOUND, at_bound, status, remarks, "*_status", "*_before", cases]
    over: each
    printed: [PER, target_beta, "*_before", FOUND, cases, status, remarks]
    labels:
      "*_before": {group: &before {en: Before, pt-BR: Antes}}
      FOUND: {group: &after {en: Calibrated, pt-BR: Calibrado}}
      cases: {en: Cases, pt-BR: Casos}
      remarks: {en: Remarks, pt-BR: Observações}
    role: summary
    caption: {en: Calibrated factors, pt-BR: Coeficientes calibrados}
    note: {en: "By weighted least squares on β, with {limits}.", pt-BR: "Por mínimos quadrados ponderados em β, com {limits}."}
  beta_spread:
    from: spreads
    value: "*"
    over: each
    labels:
      calibration: {en: Factors, pt-BR: Coeficientes, values: {before: *before, after: *after}}
      cases: {hide: true}
      ok: {en: Cases ok, pt-BR: Casos ok}
      beta_*: {format: .2f, group: β}
      beta_min: {en: Least, pt-BR: Mínimo}
      beta_mean: {en: Mean, pt-BR: Média}
      beta_max: {en: Greatest, pt-BR: Máximo}
      rms_miss: {en: RMS miss, pt-BR: Desvio RMS, format: .3f}
      share_below: {en: Below target, pt-BR: Abaixo do alvo, format: .0%}
    caption: *spread
    note:
      en: >-
        The mean, and the root-mean-square (RMS) miss of the target, are weighted. Least squares centre β on the
        target, so that many cases end below it.
      pt-BR: >-
        A média e o desvio quadrático médio (RMS) em relação ao alvo são ponderados. Os mínimos quadrados centram β
        no alvo, de modo que muitos casos terminam abaixo dele.
