question:
  en: How reliable is a column that was assessed from a few cores, and what do corrosion and age do to that?
  pt-BR: Qual é a confiabilidade de um pilar avaliado a partir de poucos testemunhos, e como a corrosão e a idade a alteram?
source: >-
  A dissertation on the reliability of existing short reinforced-concrete columns, Universidade Federal de Minas Gerais,
  chapters 5 and 6. The copy consulted does not name its author.
caveat: {when: made_up, en: Made-up building, pt-BR: Edifício fictício}

assumptions:
  - when: not modes
    en: The column is short, its load is central, and corrosion only removes steel. Few real columns are so.
    pt-BR: O pilar é curto, a carga é centrada e a corrosão apenas remove aço. Poucos pilares reais são assim.
  - when: modes
    en: >-
      The column is pin-ended and braced, and bends along one side at a time. Biaxial bending, sway and unequal end
      moments are not modelled. Its check follows ACI 318, whose text was not seen.
    pt-BR: >-
      O pilar é birrotulado e contraventado, e flete segundo um lado de cada vez. Não se modelam flexão oblíqua,
      deslocabilidade nem momentos de extremidade desiguais. A verificação segue o ACI 318, não consultado.
  - en: Lost bond, lost ties and buckling of the bars are ignored.
    pt-BR: Ignoram-se a perda de aderência e de estribos e a flambagem das barras.
  - when: timed
    en: No more cover spalls as the bars corrode, and the years survived are credited to the column as it is today.
    pt-BR: O cobrimento não se destaca mais com a corrosão, e os anos já decorridos contam para o pilar no estado atual.
  - "{derived_loads}"
  - when: trend
    en: >-
      The source mentions 3, 5 and 8 steel coupons. The default of 8 was chosen because it comes closest to the source's
      tables, so the comparison with them is not independent of that choice.
    pt-BR: >-
      A fonte menciona 3, 5 e 8 amostras de aço. O padrão de 8 foi escolhido por ser o mais próximo das tabelas da
      fonte, de modo que a comparação com elas não independe dessa escolha.

findings:
  - when: not at_the_means
    where: assessment == 'source'
    en: >-
      The source's assessment is unconservative: its concrete scatters only as much as the mean of the cores. A real
      column calls for assessment: predictive.
    pt-BR: >-
      A avaliação da fonte é contra a segurança: nela, o concreto varia apenas tanto quanto a média dos testemunhos.
      Um pilar real pede assessment: predictive.
  - "{of_the_building}"
  - {when: forward, say: "{effects}"}
  - {when: forward, say: "{weakest_case}"}
  - "{trend}"

words:
  check: [{when: own_check, en: own factors, pt-BR: coeficientes próprios}, {when: not own_check, say: ACI 562}]
  derived_loads:
    when: not (replaced_dead or replaced_live)
    where: not known(dead_load)
    en: Nominal loads that are not given are the largest with which the column as built passes its check ({check}).
    pt-BR: As cargas nominais não informadas são as maiores com que o pilar, como construído, atende à verificação ({check}).
  effects:
    - &losing
      against: {steel_loss: FIRST}
      at: {steel_loss: LAST}
      where: steel_loss_reference == 0
      en: Losing {steel_loss.amount} of the steel {beta_change.effect}.
      pt-BR: Perder {steel_loss.amount} do aço {beta_change.effect}.
    - <<: *losing
      where: steel_loss_reference > 0
      en: Raising the steel loss from {steel_loss_reference.amount} to {steel_loss.amount} {beta_change.effect}.
      pt-BR: Passar a perda de aço de {steel_loss_reference.amount} para {steel_loss.amount} {beta_change.effect}.
    - against: {spalled_faces: 0}
      rows: spalled_faces
      en: Losing the cover on {spalled_faces} of the faces {beta_change.effect}.
      pt-BR: Perder o cobrimento em {spalled_faces} das faces {beta_change.effect}.
    - against: {cement: none}
      rows: cement
      en: "Discounting the strength gained since 28 days (cement: {cement}) {beta_change.effect}."
      pt-BR: "Descontar a resistência ganha após 28 dias (cimento: {cement}) {beta_change.effect}."
    - against: {cov_fc: FIRST}
      at: {cov_fc: LAST}
      en: Raising the {cov_fc.label} from {cov_fc_reference.amount} to {cov_fc.amount} {beta_change.effect}.
      pt-BR: Passar a {cov_fc.label} de {cov_fc_reference.amount} para {cov_fc.amount} {beta_change.effect}.
    - against: {n_cores: FIRST}
      at: {n_cores: LAST}
      en: Raising the {n_cores.label} from {n_cores_reference} to {n_cores} {beta_change.effect}.
      pt-BR: Passar o {n_cores.label} de {n_cores_reference} para {n_cores} {beta_change.effect}.
  twins:
    from: source_tables
    against: {fcm: 15, rho: 0.01}
    at: {fcm: 30, rho: 0.02}
    define: {theirs: abs(beta_published - beta_published_reference)}
    en: >-
      Between 15 MPa with 1 % of steel and 30 MPa with 2 %, the published β differ by {theirs.span:.2f}, and the computed
      by at most {beta_change.worst:.3f}.
    pt-BR: >-
      Entre 15 MPa com 1 % de aço e 30 MPa com 2 %, os β publicados diferem de {theirs.span:.2f}, e os calculados, no
      máximo {beta_change.worst:.3f}.
  trend:
    <<: &strengths
      from: source_tables
      against: {fcm: 15}
      at: {fcm: 50}
      define: {theirs: beta_published > beta_published_reference, ours: beta_change > 0}
    en: From 15 to 50 MPa, β rises in {theirs.sum} of the source's {cases} series and in {ours.sum} of ours{reversed}.
    pt-BR: De 15 a 50 MPa, β cresce em {theirs.sum} das {cases} séries da fonte e em {ours.sum} das nossas{reversed}.
  reversed:
    <<: *strengths
    where: mean(ours) < 0.5 < mean(theirs)
    en: ", so its trend is reversed here"
    pt-BR: ", de modo que a tendência dela se inverte aqui"
