#!/usr/bin/env bash
# Runs the parts of a split as a SLURM job array, each for one time slot:
#
#     qaprlt2 split nug30.ckpt --parts 400 --out round1
#     sbatch --array=1-400%100 scripts/parts.sbatch round1 [RESUME OPTION...]
#     qaprlt2 merge round1/*.ckpt --out nug30.ckpt        # once the array has ended
#
# qaprlt2 must be on the PATH, or named by QAPRLT2. See docs/cluster.md.
#
#SBATCH --job-name=qaprlt2-parts
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=8
#SBATCH --mem=16G
#SBATCH --time=04:00:00
#SBATCH --signal=TERM@120
#SBATCH --requeue
#SBATCH --open-mode=append
set -u

folder=${1:?usage: sbatch --array=1-PARTS parts.sbatch FOLDER [OPTION...]}
shift

# The parts of a part carry its number before their own, as in part-7-2.ckpt.
first=$(find "$folder" -maxdepth 1 -name 'part-*.ckpt' -print -quit)
part=${first%-*}-${SLURM_ARRAY_TASK_ID:?submit it with --array=1-PARTS}.ckpt

# Two minutes before the slot ends, SLURM sends SIGTERM to the step, which saves and exits 3.
srun --cpus-per-task="$SLURM_CPUS_PER_TASK" "${QAPRLT2:-qaprlt2}" resume "$part" \
  --threads "$SLURM_CPUS_PER_TASK" --memory "${SLURM_MEM_PER_NODE}m" "$@"
status=$?

# An unfinished part is no failure: merge takes it as it is.
exit $((status == 3 ? 0 : status))
