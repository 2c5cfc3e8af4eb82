# Several smooth branches in one formula. Each y is a standard normal variable, independent of the others.
- name: two planes, a corner
  problem:
    variables:
      x1: &standard {distribution: normal, mean: 0, sd: 1}
      x2: *standard
      x3: *standard
      x4: *standard
      x5: *standard
      x6: *standard
      x7: *standard
      x8: *standard
    define:
      y1: (x1 + x2 + x3 + x4 + x5 + x6 + x7 + x8) / sqrt(8)
      y2: (x1 - x2 + x3 - x4 + x5 - x6 + x7 - x8) / sqrt(8)
      y3: (x1 + x2 - x3 - x4 + x5 + x6 - x7 - x8) / sqrt(8)
      y4: (x1 + x2 + x3 + x4 - x5 - x6 - x7 - x8) / sqrt(8)
    limit_state: min(4 - y1, 3 * (4.1 - y2), 0.5 * max(2.5 - y3, 2.5 - y4))
  pf: 9.08860e-05
  how: the union of independent events, of probabilities Φ(−4), Φ(−4.1) and Φ(−2.5)²
- name: a fold, a paraboloid
  problem:
    variables:
      x1: *standard
      x2: *standard
      x3: *standard
      x4: *standard
      x5: *standard
      x6: *standard
      x7: *standard
      x8: *standard
      x9: *standard
      x10: *standard
    define:
      y1: (x1 + x2 + x3 + x4 + x5 + x6 + x7 + x8 + x9 + x10) / sqrt(10)
      y2: (x1 - x2 + x3 - x4 + x5 - x6 + x7 - x8 + x9 - x10) / sqrt(10)
      y3: (x1 + x2 - x3 - x4) / 2
      y4: (x5 + x6 - x7 - x8) / 2
    limit_state: min(5.5 - abs(y1), 4 * (5.2 - y2 + 0.1 * (y3**2 + y4**2)))
  pf: 8.55555e-08
  how: the union of independent events, of 2Φ(−5.5) and the integral of Φ(−5.2 − 0.1c) over a chi-square c
- name: weakest of four
  problem:
    variables:
      R1: {distribution: lognormal, mean: 10, sd: 1}
      R2: {distribution: lognormal, mean: 10, sd: 1.2}
      R3: {distribution: lognormal, mean: 11, sd: 1.5}
      R4: {distribution: lognormal, mean: 12, sd: 2}
      S: {distribution: gumbel, mean: 4, sd: 0.8}
    limit_state: min(R1, R2, R3, R4) - S
  pf: 3.15341e-04
  how: quadrature over S, given which the members fail independently
- name: a pair and a link
  problem:
    variables:
      R1: {distribution: lognormal, mean: 8, sd: 1}
      R2: {distribution: lognormal, mean: 8.5, sd: 1.2}
      R3: {distribution: lognormal, mean: 12, sd: 1.5}
      E1: {distribution: lognormal, mean: 1, sd: 0.1}
      E2: {distribution: lognormal, mean: 1, sd: 0.1}
      E3: {distribution: lognormal, mean: 1, sd: 0.1}
      S: {distribution: gumbel, mean: 3, sd: 0.6}
    limit_state: min(max(E1 * R1, E2 * R2), E3 * R3) - S
  pf: 1.81794e-05
  how: quadrature over S, given which the members, each lognormal, fail independently
