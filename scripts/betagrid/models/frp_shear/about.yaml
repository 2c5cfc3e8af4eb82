question:
  en: >-
    A beam must carry more live load. How much CFRP brings its shear resistance to the target β, and how does that
    compare with a design by partial factors?
  pt-BR: >-
    Uma viga precisa suportar mais carga variável. Quanto CFRP leva sua resistência à força cortante ao β alvo, e como
    isso se compara ao dimensionamento por coeficientes parciais?
source: >-
  M. T. de A. Lopes, Análise de confiabilidade de estruturas aplicada ao projeto de reforço à força cortante de vigas em
  concreto armado com compósitos de fibras de carbono, doctoral thesis, PUC-Rio, 2007.
caveat:
  - {when: stand_in, en: Stand-in section., pt-BR: Seção substituta.}
  - {when: not stand_in, en: Stand-in statistics., pt-BR: Estatísticas substitutas.}
  - {from: frp_formulas, where: checked == 'partly unchecked', en: "{frp_model.list}: partly unchecked.", pt-BR: "{frp_model.list}: conferência parcial."}
  - {from: frp_formulas, where: checked == 'unchecked', en: "{frp_model.list}: unchecked.", pt-BR: "{frp_model.list}: sem conferência."}
  - {when: not caveats, en: "NBR 6118: partial factors unchecked.", pt-BR: "NBR 6118: coeficientes não conferidos."}
  - {when: out_of_range, en: Some cases are outside a stated range., pt-BR: Há casos fora dos limites de validade.}
  - when: resisting
    where: not known(nominal_shear)
    en: The load follows the bare beam's resistance, so it grows with {resisting}.
    pt-BR: A carga acompanha a resistência da viga sem reforço, e cresce com {resisting}.

assumptions:
  - en: >-
      Only the front matter of the thesis was available. The default section, the statistics and the limit states are
      stand-ins, and no number here is the thesis's own.
    pt-BR: >-
      Só as páginas iniciais da tese estavam disponíveis. A seção padrão, as estatísticas e os estados limites são
      substitutos, e nenhum número aqui é da própria tese.
  - en: >-
      The beam fails if its struts crush, or in diagonal tension with the CFRP broken or peeled off. The shares of
      concrete, stirrups and CFRP add up (NBR 6118, model I). Bending is not examined.
    pt-BR: >-
      A viga falha por esmagamento das bielas, ou por tração diagonal com o CFRP rompido ou descolado. As parcelas do
      concreto, dos estribos e do CFRP se somam (NBR 6118, modelo I). A flexão não é examinada.
  - en: >-
      No FRP formula was compared with its original paper or standard. Parts marked unchecked were seen in no source at
      all: check them before you design with them.
    pt-BR: >-
      Nenhuma fórmula de FRP foi comparada com o artigo ou a norma original. As partes não conferidas não foram vistas
      em fonte alguma: confira-as antes de dimensionar.
  - en: >-
      Tests scatter far more than model factors with a cov of 0.05 admit. For a real beam, trust the results with the
      measured model error.
    pt-BR: >-
      Os ensaios se dispersam muito mais do que admitem fatores de modelagem com CV de 0,05. Para uma viga real, confie
      nos resultados com o erro de modelo medido.

findings:
  # The measured error comes first, since it is the one to trust.
  - {<<: &each {rows: [model_cov, model_error], sort: -model_error}, from: amounts, say: "{page}: {designs_compared}"}
  - {<<: *each, when: forward, say: "{page}: {beta.verdict}."}
  - <<: *each
    when: [solve_for, found_stirrups]
    say: "{page}: {stirrups_compared}"
  - "{largest_effects}"

words:
  designs_compared:
    - from: amounts
      en: designs by partial factors have β = {factored_beta.span:.2f}.
      pt-BR: os dimensionamentos por coeficientes parciais têm β = {factored_beta.span:.2f}.
    - from: amounts
      where: factored_rho_f > 0
      rows: target_beta
      define: {ratio: target_rho_f / factored_rho_f}
      en: Reaching β = {target_beta} takes {ratio.span:.2f} times their CFRP.
      pt-BR: Atingir β = {target_beta} exige {ratio.span:.2f} vezes esse CFRP.
    - from: amounts
      where: target_status == 'no_solution'
      en: No CFRP that was tried reaches the target in {cases} of {total} beams.
      pt-BR: Nenhum CFRP testado atinge o alvo em {cases} de {total} vigas.
  stirrups_compared:
    rows: target_beta
    define: {ratio: stirrups / stirrups_required}
    en: reaching β = {target_beta} takes {ratio.span:.2f} times the stirrups that NBR 6118 asks for.
    pt-BR: atingir β = {target_beta} exige {ratio.span:.2f} vezes os estribos que a NBR 6118 pede.
  caveats:
    - {from: frp_formulas, rows: frp_model, say: "{frp_model}: {mark}."}
    - from: frp_formulas
      where: sheet != 'own'
      en: The data of the named sheets are unchecked, but for the thickness and modulus of CF-130.
      pt-BR: Os dados dos tecidos não foram conferidos, exceto a espessura e o módulo do CF-130.
