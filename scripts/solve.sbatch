#!/usr/bin/env bash
# Solves one instance under SLURM, over as many time slots as it takes:
#
#     sbatch scripts/solve.sbatch nug30.dat [SOLVE OPTION...]
#
# qaprlt2 must be on the PATH, or named by QAPRLT2. The result ends up in nug30.json.
#
#SBATCH --job-name=qaprlt2
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=16
#SBATCH --mem=32G
#SBATCH --time=12:00:00
#SBATCH --signal=TERM@120
#SBATCH --requeue
#SBATCH --open-mode=append
set -u

name=$(basename "${1:?usage: sbatch solve.sbatch FILE [OPTION...]}" .dat)

# Two minutes before the slot ends, SLURM sends SIGTERM to the step, which saves and exits 3.
# In the next slot the same command finds the checkpoint and continues it.
srun --cpus-per-task="$SLURM_CPUS_PER_TASK" "${QAPRLT2:-qaprlt2}" solve --checkpoint "$name.ckpt" \
  --threads "$SLURM_CPUS_PER_TASK" --memory "${SLURM_MEM_PER_NODE}m" --json "$@" >"$name.json"
status=$?

if ((status == 3)); then
  if grep -q '"run_nodes":0,' "$name.json"; then
    echo "This slot finished no node, and neither would the next: ask for more time or cores." >&2
  else
    scontrol requeue "$SLURM_JOB_ID"
  fi
fi
exit "$status"
