# What the report says of any study.
question:
  - {when: solve_for or calibrate, en: "What {FOUND.label} does it take to reach the target β?", pt-BR: "Que valor de {FOUND.label} atinge o β alvo?"}
  - {when: [has_beta, axes], en: "How does β vary with {GRID.label}?", pt-BR: "Como β varia com {GRID.label}?"}
  - {when: has_beta, en: "What is β in each case?", pt-BR: "Qual é o β de cada caso?"}

findings:
  - when: calibrate
    rows: [PER, target_beta]
    en: "{page}: with {FOUND.named:.3g}, β is {beta.span}{before_calibration}{factor_remarks}."
    pt-BR: "{page}: com {FOUND.named:.3g}, β vale {beta.span}{before_calibration}{factor_remarks}."
  - {from: factors, where: not is_found, rows: [PER, target_beta], say: "{page}: {remarks}"}
  - {when: solve_for, rows: target_beta, say: "{outcomes}"}
  - {when: [forward, not built_in], say: "{weakest_case}"}
  - {when: not built_in, say: "{largest_effects}"}

words:
  headline:
    # What is said of a target counts the cases itself.
    - {when: [cases > 1, not (has_beta and beta and targets and target_beta < 2)], en: "{cases} cases.", pt-BR: "{cases} casos."}
    - {when: [cases == 1, not (has_beta and beta and targets)], en: One case., pt-BR: Um caso.}
    - {when: solve_for, say: "{sought}: {FOUND.amount:.3g}."}
    - {when: [has_beta, not calibrate], say: "{beta.verdict}."}
    - {when: calibrate, en: "After calibration, {beta.verdict}.", pt-BR: "Após a calibração, {beta.verdict}."}
  remarks:
    where: status == 'ok' and known(reason)
    en: "Cases that are ok but have a remark, in the column reason of cases.csv: {cases}."
    pt-BR: "Casos ok com uma observação, na coluna reason de cases.csv: {cases}."
  before_calibration: {en: ", against {beta_before.span} before", pt-BR: ", contra {beta_before.span} antes"}
  factor_remarks: {from: factors, say: " ({remarks})"}
  outcomes:
    - where: outcome == 'found'
      en: "β reaches {target_beta} at {FOUND.named:.3g}{in_some}."
      pt-BR: "β chega a {target_beta} com {FOUND.named:.3g}{in_some}."
    - where: outcome == 'below'
      en: "In {cases} of {total}, β misses {target_beta} at any value from {bounds}."
      pt-BR: "Em {cases} de {total}, β não chega a {target_beta} com nenhum valor de {bounds}."
    - where: outcome == 'above'
      en: "In {cases} of {total}, β meets {target_beta} at any value from {bounds}."
      pt-BR: "Em {cases} de {total}, β atende a {target_beta} com qualquer valor de {bounds}."
    - {where: outcome == 'other', en: "The search failed in {cases} of {total}.", pt-BR: "A busca falhou em {cases} de {total}."}
  in_some:
    where: outcome == 'found' and mean(outcome == 'found') < 1
    en: ", in {cases} of {total} cases"
    pt-BR: ", em {cases} de {total} casos"
