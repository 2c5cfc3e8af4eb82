keep-going: true
rerun-incomplete: true
# Digests decide what is out of date (docs/architecture.md), so Snakemake's own bookkeeping need not.
rerun-triggers: [mtime]
# betagrid takes a lock of its own, which stops nobody once its run has been killed.
nolock: true
scheduler: greedy
quiet: [rules, host]
