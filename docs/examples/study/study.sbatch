#!/usr/bin/env bash
#SBATCH --job-name=synloop
#SBATCH --cpus-per-task=1
#SBATCH --mem=1G
#SBATCH --time=00:30:00
#SBATCH --requeue
# One task for each line of recordings.txt:
#   sbatch --array=1-"$(wc -l <recordings.txt)" study.sbatch
set -euo pipefail
recording="$(sed -n "${SLURM_ARRAY_TASK_ID}p" recordings.txt)"
synloop process sources --each --out regions --json -- "$recording"
