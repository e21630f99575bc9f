#!/usr/bin/env bash
# Runs the Slurm array of docs/cluster.md on a private one-node Slurm, kills one task, runs it again, and checks the total.
# It needs a built arcross, Debian's slurm-wlm and munge, and root. It listens on loopback only, and leaves nothing behind.
# Usage: scripts/slurm-trial.sh [CURVES]    Set SLURM_TRIAL_PORT to move its two ports.
set -euo pipefail
project=$(cd "$(dirname "$0")/.." && pwd)
curves=${1:-200000}
port=${SLURM_TRIAL_PORT:-16817}
host=$(hostname -s)
PATH=$PATH:/usr/sbin

fail() {
  echo "slurm-trial: $*" >&2
  exit 1
}

for program in node mungekey munged slurmctld slurmd sbatch; do
  command -v "$program" >/dev/null || fail "$program is missing; install nodejs, slurm-wlm and munge"
done
[[ -f $project/dist/cli.cjs ]] || fail 'arcross is not built; run npm run build'
((EUID == 0)) || fail 'slurmd needs root'
# The daemons bind to the address of the host's name.
[[ $(getent ahostsv4 "$(hostname)") == 127.* ]] || fail "$(hostname) must resolve to a loopback address in /etc/hosts"

scratch=$(mktemp -d)
daemons=()
clean_up() {
  local status=$?
  ((status == 0)) || tail -n 5 "$scratch"/*.log >&2 || true
  if ((${#daemons[@]} == 3)); then timeout 10 scancel --full --signal=KILL --partition=trial 2>/dev/null || true; fi
  if ((${#daemons[@]})); then kill "${daemons[@]}" 2>/dev/null || true; fi
  wait
  rm -rf "$scratch"
}
trap clean_up EXIT
trap 'exit 130' INT TERM

# await SECONDS WHAT COMMAND...
await() {
  local deadline=$((SECONDS + $1)) what=$2
  shift 2
  until "$@" 2>/dev/null; do
    ((SECONDS < deadline)) || fail "gave up waiting for $what"
    sleep 0.2
  done
}
is_idle() { [[ $(sinfo --noheader --format=%T) == idle ]]; }
is_running() { [[ $(squeue --noheader --jobs="$1" --format=%T) == RUNNING ]]; }
is_drained() { local jobs && jobs=$(squeue --noheader) && [[ -z $jobs ]]; }

cd "$scratch"
chmod 755 .
mkdir bin state spool
export SLURM_CONF=$scratch/slurm.conf PATH=$scratch/bin:$PATH
ln -s "$project/dist/cli.cjs" bin/arcross
# The node claims just what one task asks for, so the tasks run in turn.
cat >slurm.conf <<CONF
ClusterName=trial
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=$scratch/munge.socket
StateSaveLocation=$scratch/state
SlurmdSpoolDir=$scratch/spool
SlurmctldPidFile=$scratch/slurmctld.pid
SlurmdPidFile=$scratch/slurmd.pid
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MailProg=/bin/true
NodeName=$host NodeAddr=127.0.0.1 CPUs=8 RealMemory=8192
PartitionName=trial Nodes=$host Default=YES State=UP
CONF

mungekey --create --keyfile=munge.key
munged --foreground --key-file="$scratch/munge.key" --socket="$scratch/munge.socket" --pid-file="$scratch/munged.pid" \
  --seed-file="$scratch/munge.seed" >munged.log 2>&1 &
daemons+=($!)
await 10 munged test -S munge.socket
slurmctld -D >slurmctld.log 2>&1 &
daemons+=($!)
slurmd -D -N "$host" >slurmd.log 2>&1 &
daemons+=($!)
await 60 'an idle node' is_idle
echo "$(sinfo --version) is up on 127.0.0.1:$port"

sed -n '/^#!\/bin\/bash$/,/^```$/p' "$project/docs/cluster.md" | sed '$d' >count.sbatch
arcross generate dense "$curves" >arcs.csv

job=$(sbatch --parsable count.sbatch)
sbatch --quiet --dependency="afterany:$job" --output=merge.out --wrap 'arcross merge part-*.json -o total.txt'
await 300 'task 5 to start' is_running "${job}_5"
scancel --full --signal=KILL "${job}_5"
await 600 'the array' is_drained
[[ ! -e part-5.json ]] || fail 'task 5 ended before it was killed; give more curves'
[[ ! -e total.txt ]] || fail 'merge gave a total without part 5'
echo "with task 5 killed: $(<merge.out)"

job=$(sbatch --parsable --array=5 count.sbatch)
sbatch --quiet --dependency="afterany:$job" --output=merge.out --wrap 'arcross merge part-*.json -o total.txt'
await 300 'task 5 and the merge' is_drained
[[ -f total.txt ]] || fail "merge failed: $(<merge.out)"
counts() { awk '/^(intersections|overlaps) / { printf "%s %s ", $2, $1 }'; }
merged=$(counts <total.txt)
whole=$(arcross count arcs.csv | counts)
[[ -n $whole && $merged == "$whole" ]] || fail "the parts give $merged, but one count gives $whole"
echo "with task 5 run again: ${merged}as in one count"
