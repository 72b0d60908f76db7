#!/bin/bash
# Process Lidar Folder... as a Slurm job array, with one shard for each task:
#   sbatch --array=1-20 slurm-array.sh lidarj-batch.jar INPUT OUTPUT MACRO.ijm [key=value ...]
# A task that failed or was killed can be requeued, and goes on where it stopped. To submit only
# some tasks anew, say how many shards there are:
#   LIDARJ_SHARDS=20 sbatch --array=3,17 slurm-array.sh ...
# Options on sbatch's command line override these. Memory is left to it, since --mem and
# --mem-per-cpu exclude each other; 1 GB serves a day of data.
#SBATCH --job-name=lidarj
#SBATCH --cpus-per-task=1
#SBATCH --time=04:00:00
#SBATCH --requeue
#SBATCH --output=lidarj-%A_%a.log
#SBATCH --open-mode=append
set -euo pipefail

fail() {
  echo "$1" >&2
  exit 1
}

if (($# < 4)) || [[ -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
  fail "Usage: sbatch --array=1-N slurm-array.sh JAR INPUT OUTPUT MACRO.ijm [key=value ...]"
fi
jar=$1 input=$2 output=$3 macro=$4
shift 4

# Any other array would leave inputs out without a word.
if [[ -z ${LIDARJ_SHARDS:-} ]] &&
  ((SLURM_ARRAY_TASK_MIN != 1 || SLURM_ARRAY_TASK_MAX != SLURM_ARRAY_TASK_COUNT)); then
  fail "Submit with --array=1-N, or set LIDARJ_SHARDS to the number of shards."
fi
shard=$SLURM_ARRAY_TASK_ID/${LIDARJ_SHARDS:-$SLURM_ARRAY_TASK_COUNT}

# Java would otherwise size its heap by the node, or take a mere quarter of the task's memory.
java_options=("-XX:ActiveProcessorCount=${SLURM_CPUS_PER_TASK:-1}")
megabytes=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * ${SLURM_CPUS_ON_NODE:-${SLURM_CPUS_PER_TASK:-1}}))}
if ((megabytes > 0)); then
  java_options+=("-Xmx$((megabytes * 3 / 4))m")
fi

# Slurm runs a copy of this script, which cannot find process-folder.ijm beside itself.
exec "${JAVA_HOME:+$JAVA_HOME/bin/}java" "${java_options[@]}" -jar "$jar" \
  <(echo 'run("Process Lidar Folder...", getArgument());') \
  "input=[$input] output=[$output] macro=[$macro] shard=$shard $*"
