question:
  en: >-
    A designer reduces a beam's support moment and hands the reduced moment to the edge column too. The real beam yields
    later than its design value says. What does that cost the column?
  pt-BR: >-
    O projetista reduz o momento de apoio da viga e passa o momento reduzido também ao pilar de extremidade. A viga real
    escoa depois do que diz o valor de cálculo. Quanto isso custa ao pilar?
source: >-
  E. Deuschle (2019). Estudo de confiabilidade de pilares de concreto armado dimensionados com redistribuição de
  esforços. Master's dissertation, Universidade Federal de Santa Catarina.

assumptions:
  - en: >-
      Neither the design (NBR 6118:2014) nor the analysis has second-order effects or the least moment, so β is too high
      for a slender column.
    pt-BR: >-
      Não há efeitos de segunda ordem nem momento mínimo, no projeto (NBR 6118:2014) ou na análise: para um pilar
      esbelto, β é alto demais.
  - en: >-
      One joint: a beam fixed at its far end, and a column pinned half a storey above and below. The dissertation's frame
      was recovered from its printed steel areas.
    pt-BR: >-
      Um só nó: viga engastada na outra ponta e pilar rotulado a meio andar acima e abaixo. O pórtico da dissertação foi
      reconstituído a partir das armaduras impressas.
  - en: β is that of the column's section at the joint. The beam may turn without limit, and its own failure is not counted.
    pt-BR: β é o da seção do pilar no nó. A viga pode girar sem limite, e sua própria ruína não é contada.
  - en: Designs past the standard's limits are solved too. The columns within_code_limits and limits_exceeded tell them apart.
    pt-BR: >-
      Dimensionamentos fora dos limites da norma também são analisados. As colunas within_code_limits e limits_exceeded
      os distinguem.
  - where: checked_faces == 'one'
    en: >-
      With checked_faces: one, as in the dissertation, the column is checked bent one way, although its two lengths bend
      opposite ways. With both, β is lower, above all for a shallow column.
    pt-BR: >-
      Com checked_faces: one, como na dissertação, o pilar é verificado num só sentido de flexão, embora os dois lances
      se curvem em sentidos opostos. Com both, β é menor, sobretudo em seções de pouca altura.
  - when: not replaced_model_error
    en: The model error is the dissertation's. Its tests, recalculated with assumed bar depths, scatter more.
    pt-BR: O erro de modelo é o da dissertação. Seus ensaios, recalculados com posições supostas das barras, têm dispersão maior.

findings:
  - when: forward
    from: costs
    rows: [redistribution, column_moment, beam_stiffness, column_stiffness]
    en: >-
      {designing}{stiffnesses} {change.effect}. The column's probability of failure is then {pf_ratio.span:.1f} times
      that of the elastic design.
    pt-BR: >-
      {designing}{stiffnesses} {change.effect}. A probabilidade de falha do pilar passa a {pf_ratio.span:.1f} vezes a do
      dimensionamento elástico.
  - {when: forward, say: "{weakest_case}"}
  - where: stalled_samples > 0
    en: The frame's analysis stalled in {stalled_samples.sum} samples, none of which was taken as safe.
    pt-BR: A análise do pórtico não convergiu em {stalled_samples.sum} amostras, e nenhuma foi tomada como segura.

words:
  designing:
    - {where: redistribution == 0, en: Designing, pt-BR: Dimensionar}
    - where: redistribution > 0 and column_moment == 'elastic'
      en: Designing the beam alone for {redistribution.amount} less joint moment
      pt-BR: Dimensionar só a viga para um momento no nó {redistribution.amount} menor
    - where: redistribution > 0 and column_moment != 'elastic'
      en: Designing beam and column for {redistribution.amount} less joint moment
      pt-BR: Dimensionar viga e pilar para um momento no nó {redistribution.amount} menor
  stiffnesses:
    where: beam_stiffness != column_stiffness
    en: " with {beam_stiffness} EI in the beam and {column_stiffness} EI in the column"
    pt-BR: " com {beam_stiffness} EI na viga e {column_stiffness} EI no pilar"
