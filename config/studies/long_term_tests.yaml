# How well does the beam model predict real tests, and what does its error do to β?
# Gomes and Awruch show one test, in their figure 4. Here are 217, credited in ../published/README.md.
title: {en: The creeping beam against 217 tests, pt-BR: A viga com fluência diante de 217 ensaios}
model: long_term
tests:
  path: ../published/long_term_tests.csv
  outliers: keep                     # the greatest deflections are the unsafe ones
  distribution: lognormal
grid:
  model_error: [none, measured]      # measured: a factor on the deflection, fitted to the last readings
  age: [16, 30, 100, 1000, 10000]    # days; the load goes on at 16
method: sorm                         # sampling noise would hide the small gaps at great ages
audit: false                         # docs/validation/long_term.md holds these β against quadrature
target_beta: [2.5, 3.0, 3.5]         # for serviceability, at the paper's three levels of safety
figures:
  deflection_early: false            # the study long_term draws these two
  kelvin_chain: false
  model_error_boxes_loading: false   # one formula makes one box
  model_error_boxes_final: false
  model_error_laws_loading: false    # no case uses that law
tables: {kelvin_chain: false}
