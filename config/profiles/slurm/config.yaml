# snakemake --workflow-profile config/profiles/slurm        (docs/clusters.md)
executor: slurm
jobs: 100
latency-wait: 60
# Each retry asks for more time and memory.
retries: 2
# No job or group takes more than one core, so the steps of a group run in turn.
cores: 1

# Set these where your cluster has no defaults.
# default-resources:
#   slurm_account: my_project
#   slurm_partition: short

# A solving job goes to the queue alone. The short steps that follow it go together, one group a study.
groups:
  gather_cases: finish
  examine_cases: finish
  write_tables: finish
  draw_figures: finish
  write_study_report: finish

# This profile replaces profiles/default, so it repeats those settings.
keep-going: true
rerun-incomplete: true
rerun-triggers: [mtime]
nolock: true
scheduler: greedy
