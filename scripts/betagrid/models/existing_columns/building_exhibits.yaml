# A real building's columns, ranked.
words:
  of_the_building:
    - from: lives
      where: known(remaining_life) and not at_least
      rows: target
      sort: [target, remaining_life]
      en: "Years left until β falls below {target}: {ended.list}."
      pt-BR: "Anos até β cair abaixo de {target}: {ended.list}."
    - when: not timed
      from: verdicts_by_target
      where: beta < target or status == 'all_failed'
      rows: target
      en: "β is below {target} in {cases} of {total} columns. The check ({check}) passes {passes_aci562.sum:.0f} of them."
      pt-BR: "β fica abaixo de {target} em {cases} de {total} pilares. A verificação ({check}) aprova {passes_aci562.sum:.0f} deles."
    - "{cautions}"
    - from: verdicts_by_target
      where: beta < target <= beta_more_cores
      rows: target
      en: "{extra_cores} more cores of the same mean and scatter would bring to β = {target}: {title.list}."
      pt-BR: "Mais {extra_cores} testemunhos, com a mesma média e dispersão, levariam a β = {target}: {title.list}."
  cautions:
    - when: as_built
      en: >-
        {as_built} Few cores say little about the lowest strengths, so more cores or a prior (prior_cov, prior_cores)
        would change β, and may be enough.
      pt-BR: >-
        {as_built} Poucos testemunhos dizem pouco sobre as menores resistências: mais testemunhos ou informação a priori
        (prior_cov, prior_cores) alterariam β e podem bastar.
    - from: ranking
      where: known(beta_at_least)
      en: "No sample failed, so β is only known to exceed {beta_at_least.min:.2f}: {title.list}."
      pt-BR: "Nenhuma amostra falhou, e só se sabe que β supera {beta_at_least.min:.2f}: {title.list}."
    - from: ranking
      where: not loads_given
      en: >-
        No loads are given for {title.list}. They are taken as the most that pass the check, so neither β nor the check
        describes the real column.
      pt-BR: >-
        Não há cargas para {title.list}. Adotam-se as maiores que atendem à verificação, de modo que nem β nem a verificação
        descrevem o pilar real.
    - {from: ranking, when: unstated, en: "Not given, and so assumed: {unstated}.", pt-BR: "Não informado e, por isso, suposto: {unstated}."}
    - when: approximate
      from: ranking
      where: assessment == 'predictive'
      en: With few cores a column can fail in two ways, and FORM and SORM misjudge β. Remove method.
      pt-BR: Com poucos testemunhos o pilar pode falhar de dois modos, e FORM e SORM erram β. Remova method.
  as_built:
    from: verdicts_by_target
    where: verdict == 'misses_uncorroded'
    rows: target
    en: "Below β = {target} even with no corrosion: {title.list}."
    pt-BR: "Abaixo de β = {target} mesmo sem corrosão: {title.list}."
  ranking_note:
    - when: timed
      from: ranking
      en: β and the verdict are for failure between today and the year {TIME.max}. The code's check is of today.
      pt-BR: β e a situação referem-se à falha entre hoje e o ano {TIME.max}. A verificação é a de hoje.
    - when: not timed
      en: >-
        β+ is β with {extra_cores} more cores of the same mean and scatter. The allowable loss is that at which β meets
        the target, counted from the steel as built. The code's check may allow less.
      pt-BR: >-
        β+ é o β com mais {extra_cores} testemunhos de mesma média e dispersão. A perda admissível é aquela com que β
        atinge o alvo, contada da armadura original. A verificação pode admitir menos.
    - "{cautions} {source_is_unsafe}"
  uncorroded: {from: ranking, en: "below {missed_uncorroded} uncorroded", pt-BR: "abaixo de {missed_uncorroded} sem corrosão"}
  usual_target_is: {from: ranking, en: "Target β = {usual_target}", pt-BR: "β alvo = {usual_target}"}

figures:
  ranking:
    kind: bar
    most: 40
    role: summary
    panels:
      - from: lives
        x: CASE
        y: remaining_life
        series: target
        rings: at_least
        sort: remaining_life
        shows: ["*", modes]
        labels:
          remaining_life: {en: Remaining life in years, pt-BR: Vida útil residual em anos}
          target: {en: Target β, pt-BR: β alvo}
          rings: {en: At least, pt-BR: Pelo menos}
        caption: {en: The years until each column falls below the target, pt-BR: Anos até cada pilar cair abaixo do alvo}
      - <<: &today
          when: not timed
          from: ranking
          x: [name, GRID]
          sort: ranked
          shows: LISTED
          caption: &ranked {en: "The columns, from the lowest β up", pt-BR: "Os pilares, do menor β para o maior"}
          note: "{cautions} {source_is_unsafe}"
        define: {fails_check: 1 - passes_aci562}
        series: fails_check
        legend: "{fails_check}"
        marks: beta_at_least
        lines: {y: usual_target}
        labels:
          fails_check:
            values:
              0: {en: "{check}: passes", pt-BR: "{check}: atende"}
              1: {en: "{check}: fails", pt-BR: "{check}: não atende"}
          beta_at_least: {en: "No failures: β is higher", pt-BR: "Sem falhas: β é maior"}
          usual_target: "{usual_target_is}"
      - <<: *today
        y: allowable_loss_*
        marks: steel_loss
        empty: "{uncorroded}"
        percent: [allowable_loss_*, steel_loss]
        limits: {y: [-3, 103]}
        labels:
          y: {en: Steel loss (%), pt-BR: Perda de aço (%)}
          allowable_loss_*: {en: "Allowable for β = {match}", pt-BR: "Admissível para β = {match}"}
          steel_loss: {en: Steel lost so far, pt-BR: Aço já perdido}

tables:
  ranking:
    from: verdicts
    rows: CASE
    value: "*"
    over: each
    labels:
      name: &column {en: Column, pt-BR: Pilar}
      steel_loss: {format: .0%}
      beta_more_cores: {label: β+, format: .2f}
      allowable_loss_*:
        label: {en: Allowable loss, pt-BR: Perda admissível}
        format: .0%
        group: &target {en: "Target β = {match}", pt-BR: "β alvo = {match}"}
      life_at_least_*: {label: " ", values: {true: ≥, false: " "}, group: *target}
      remaining_life_*: {label: {en: Years left, pt-BR: Anos restantes}, format: d, group: *target}
      verdict_*:
        label: {en: Verdict, pt-BR: Situação}
        group: *target
        values:
          meets: {en: Meets, pt-BR: Atende}
          corroded: {en: Too corroded, pt-BR: Corrosão excessiva}
          misses_uncorroded: {en: Misses uncorroded, pt-BR: Não atende nem sem corrosão}
          falls_below: {en: Falls below, pt-BR: Deixa de atender}
          misses: {en: Every sample fails, pt-BR: Todas as amostras falham}
          unknown: {en: No result, pt-BR: Sem resultado}
      cores: {name: n_cores, hide: true}
      pf | beta_uncorroded | beta_at_least | fceq | status | reason | loads_given: {hide: true}
    caption: *ranked
    note: "{ranking_note}"
  aci562_check:
    from: ranking
    rows: CASE
    over: each
    value: [width, depth, rho, n_cores, fcm, cov_fc, fceq, design_load, design_resistance, passes_aci562, loads_given]
    labels:
      name: *column
      rho: {format: .2%}
      fc*: {format: .1f}
      cov_fc: {format: .3f}
      design_*: {format: .0f}
      loads_given: {hide: true}
    caption: {en: The cores and the check of each column, pt-BR: Os testemunhos e a verificação de cada pilar}
    note: {en: The resistance is that of the column as it is today., pt-BR: A resistência é a do pilar no estado atual.}
