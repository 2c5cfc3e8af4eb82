seed: 1                      # of every simulation
language: en                 # en or pt-BR: figures, tables and the report
figure_formats: [png, pdf]   # and svg

# What a plain run includes. Every file of studies/ and examples/ is also a target: snakemake -j 4 NAME
studies:
  - column_corrosion
  - column_ageing
  - allowable_corrosion
  - example_building
  - column_spalling
  - building_life
  - filled_tubes
  - filled_tube_factors
  - redistribution
  - redistribution_sweep
  - frp_shear
  - frp_shear_unstrengthened
  - frp_shear_stirrups
  - frp_shear_ratio
  - frp_shear_concrete
  - long_term
  - long_term_tests
  - long_term_solid_mean
  - eurocode_reliability
  - corroding_beam
