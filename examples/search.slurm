#!/bin/bash
# One shard of a search for each task of a job array. The tasks are numbered from 1, with no gap.
#
#   job=$(sbatch --parsable --array=1-8 search.slurm --order 8 --stages 8 --relations dirac --starts 1000000)
#   sbatch --dependency=afterany:$job --wrap "liesplit merge shards --out results"
#
# A task that is cancelled or runs out of time has saved its work. Submit the same command again to go on.
#SBATCH --job-name=liesplit
#SBATCH --array=1-8
#SBATCH --cpus-per-task=1
#SBATCH --time=01:00:00
#SBATCH --output=liesplit-%A-%a.log

# The defaults stand first, so that the arguments can override them. Only merge needs to prove many solutions.
exec ${LIESPLIT:-liesplit} search --out shards --keep 1 --workers "${SLURM_CPUS_PER_TASK:-1}" "$@" \
  --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT"
