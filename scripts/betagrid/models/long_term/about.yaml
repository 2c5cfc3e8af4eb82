question:
  en: How much of a reinforced-concrete beam's reliability is left after years of creep and shrinkage?
  pt-BR: Quanto resta da confiabilidade de uma viga de concreto armado após anos de fluência e retração?
source: >-
  H. M. Gomes and A. M. Awruch. Estudo dos efeitos de longa duração na confiabilidade de estruturas de concreto armado.
  Universidade Federal do Rio Grande do Sul.
caveat:
  - {when: stand_in, en: "Stand-in beam, not the authors'.", pt-BR: "Viga substituta, não a dos autores."}
  - {when: lacks_error, en: Model error left out., pt-BR: Sem o erro de modelo.}

assumptions:
  - when: stand_in
    en: >-
      The beam is a stand-in, not the authors'. It was sized to just meet the paper's deflection limit, so a small
      long-term β follows from that choice.
    pt-BR: >-
      A viga é uma substituta, e não a dos autores. Ela foi dimensionada para atender por pouco à flecha limite do
      artigo, e um β pequeno a longo prazo decorre dessa escolha.
  - &not_comparable
    when: stand_in
    en: >-
      The published β, 1.96 at loading and 0.71 at 10,000 days, belong to a beam whose span, section and bars are not
      known, and cannot be compared with ours.
    pt-BR: >-
      Os β publicados, 1,96 no carregamento e 0,71 aos 10.000 dias, são de uma viga de vão, seção e armadura
      desconhecidos, e não podem ser comparados com os nossos.
  - en: >-
      The beam is simply supported and uniformly loaded. It fails by mid-span deflection, by crushing or by loss of
      equilibrium in bending; shear and bond are not checked.
    pt-BR: >-
      A viga é biapoiada, com carga uniforme. Ela falha por flecha no meio do vão, por esmagamento ou por perda de
      equilíbrio à flexão; cisalhamento e aderência não são verificados.
  - en: >-
      Creep is linear and follows Model Code 1990, also for concrete weaker than that code's 20 MPa. Some of the material
      laws were not checked against a source.
    pt-BR: >-
      A fluência é linear e segue o Código Modelo 1990, mesmo em concreto abaixo dos 20 MPa desse código. Algumas leis
      dos materiais não foram conferidas com uma fonte.

findings:
  - when: not lacks_error
    from: fitted
    rows: measure
    sort: -is_used
    en: "{measure}: in {n_tests} tests it is on average {mean:.2f} times the predicted one, with a CoV of {cov:.2f}."
    pt-BR: "{measure}: em {n_tests} ensaios, vale em média {mean:.2f} vez a prevista, com CV de {cov:.2f}."
  - when: has_beta
    against: {model_error: none}
    en: Including the model's error {beta_change.effect}.
    pt-BR: Incluir o erro do modelo {beta_change.effect}.
  - when: has_beta
    against: {age: FIRST}
    at: {age: LAST}
    en: Holding the load from {age_reference} to {age} days {beta_change.effect}.
    pt-BR: Manter a carga dos {age_reference} aos {age} dias {beta_change.effect}.
  - {when: has_beta, from: ageing, at: {age: LAST}, en: "At {age} days, {beta.verdict}.", pt-BR: "Aos {age} dias, {beta.verdict}."}
  - {when: not has_ageing, say: "{weakest_case}"}
  - when: [not at_the_means, lacks_error]
    en: "β leaves out the model's own error, which has a CoV of {error_cov} in laboratory tests. To include it, set model_error: measured."
    pt-BR: "β não inclui o erro do próprio modelo, que tem CV de {error_cov} em ensaios de laboratório. Para incluí-lo, use model_error: measured."
  - where: stalled_samples > 0
    en: The iteration stalled in {stalled_samples.sum} samples; the column stalled_samples says in which cases.
    pt-BR: A iteração não convergiu em {stalled_samples.sum} amostras; a coluna stalled_samples indica os casos.

words:
  not_comparable: {<<: *not_comparable, when: [], from: published}
