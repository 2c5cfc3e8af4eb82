question:
  en: How reliable is a circular concrete-filled steel tube that is designed exactly to NBR 8800, EN 1994 or AS/NZS 2327?
  pt-BR: >-
    Qual é a confiabilidade de um pilar misto circular preenchido, dimensionado sem folga pela NBR 8800, pela EN 1994
    ou pela AS/NZS 2327?
source: >-
  A. B. N. de Menezes (2020). Análise de confiabilidade estrutural de pilares mistos de aço e concreto com seção
  circular preenchida. Master's dissertation, Universidade Federal de São Carlos.
assumptions:
  - en: The column is pin-ended, concentrically loaded and free of creep, and its factored load equals its design resistance.
    pt-BR: O pilar é birrotulado, com carga centrada e sem fluência, e a solicitação de cálculo é igual à resistência de cálculo.
  - en: The dimensions, and the factors for buckling and confinement, keep their nominal values.
    pt-BR: As dimensões e os fatores de flambagem e de confinamento mantêm os valores nominais.
  - en: >-
      Tubes outside a code's limits are solved too, though the source measured its model error within them. The column
      within_code_limits tells them apart.
    pt-BR: >-
      Tubos fora dos limites da norma também são analisados, embora a fonte tenha medido o erro de modelo dentro deles.
      A coluna within_code_limits os distingue.
  - en: The formulas for the concrete's modulus were not checked against the standards' texts.
    pt-BR: As fórmulas do módulo do concreto não foram conferidas com o texto das normas.
findings:
  - when: [forward, beta > code]
    at: {model_error: measured | FIRST}
    rows: code
    en: Under {code}, with {model_error.named}, {beta.verdict}.
    pt-BR: Pela {code}, com {model_error.named}, {beta.verdict}.
  - {when: forward, say: "{weakest_case}"}
  - "{largest_effects}"
