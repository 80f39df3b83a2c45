#!/usr/bin/env bash
# One run with a worker on each node. Submit it from a folder that all nodes mount, with tandem on the PATH:
#     sbatch --nodes=4 --cpus-per-task=16 slurm.sh nonlinear-income --set bootstrap=200
#SBATCH --job-name=tandem
#SBATCH --ntasks-per-node=1
set -euo pipefail

TANDEM_SECRET=$(od -An -N24 -tx1 /dev/urandom | tr -d ' \n')
export TANDEM_SECRET

srun tandem worker --threads "${SLURM_CPUS_PER_TASK:-1}" &
workers=$!
# A run that the cache answers asks for no workers, so they would go on waiting.
trap 'kill "$workers" 2>/dev/null || true' EXIT

tandem run "$@" --workers "$SLURM_JOB_NUM_NODES" --listen "${TANDEM_LISTEN:-$(hostname)}"
