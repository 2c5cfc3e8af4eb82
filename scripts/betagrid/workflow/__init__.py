"""The Snakemake workflow's jobs, and the digests that decide when they run again."""
