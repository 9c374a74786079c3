#!/bin/bash
# Submits an audit as a Slurm array, and a job that merges the shards when all have ended.
#
#   slurm.sh 8 results --method bt --worker 'python3 -m morcheck mylibrary:truncate' --tries 100000
#
# The first two arguments are the number of shards and a folder that every node sees; the rest go to
# 'morcheck audit'. The verdict arrives in results/merged.txt and results/audit.xml. MORCHECK names
# the launcher, CPUS the cores for a shard; sbatch reads SBATCH_PARTITION, SBATCH_TIMELIMIT and so on.
set -euo pipefail

case ${1-} in
  --shard)
    # A site may not pass on the environment, so the jobs get everything as arguments.
    morcheck=$2 folder=$3 shards=$4
    shift 4
    "$morcheck" audit "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" --threads "$SLURM_CPUS_PER_TASK" \
      --keep-going --save "$folder/cases" --json >"$folder/shard-$SLURM_ARRAY_TASK_ID.json" ||
      { code=$?; ((code == 1 || code == 3)); } # These two are verdicts, which are left to the merge.
    ;;
  --merge)
    "$2" merge "$3"/shard-*.json --junit "$3/audit.xml" >"$3/merged.txt" 2>&1 || (($? == 3))
    ;;
  [1-9]*)
    shards=$1
    mkdir -p "${2:?Give a folder for the results.}"
    folder=$(cd "$2" && pwd)
    shift 2
    if compgen -G "$folder/shard-*.json" >/dev/null; then
      echo "$folder holds the shards of another campaign. Choose a new folder." >&2
      exit 2
    fi
    morcheck=$(command -v "${MORCHECK:-morcheck}") || {
      echo "Cannot find morcheck. Set MORCHECK to its launcher." >&2
      exit 2
    }
    "$morcheck" --version >&2 # Builds the jar once, ahead of the nodes.
    array=$(sbatch --parsable --job-name=audit --array="1-$shards" --cpus-per-task="${CPUS:-2}" \
      --output="$folder/shard-%a.log" "$0" --shard "$morcheck" "$folder" "$shards" "$@")
    sbatch --job-name=audit-merge --dependency="afterany:${array%%;*}" --output="$folder/merge.log" \
      "$0" --merge "$morcheck" "$folder"
    ;;
  *)
    echo "Usage: $0 SHARDS FOLDER --method M [further flags of morcheck audit]" >&2
    exit 2
    ;;
esac
