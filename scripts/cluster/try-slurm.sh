#!/bin/sh
# Starts a single-node Slurm, runs sweep.sbatch on it as a job array, and compares the merged result
# with a plain sweep. Run it as root, after make. The daemons live in namespaces of their own, with
# only a loopback network, and end with the script.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
if [ "${1-}" != --inside ]; then
    "$root/scripts/setup.sh" slurm
    work=$(mktemp -d)
    trap 'rm -rf "$work"' EXIT
    unshare --net --uts --pid --mount-proc --fork --kill-child "$0" --inside "$work"
    exit
fi

work=$2
cd "$work"
chmod 755 .
hostname localhost
ip link set lo up
ip address add 127.0.0.2/8 dev lo # getaddrinfo answers only where there is more than 127.0.0.1

mkdir state spool
mungekey --create --keyfile "$work/munge.key"
munged --force --key-file "$work/munge.key" --socket "$work/munge.socket" \
    --pid-file "$work/munge.pid" --log-file "$work/munge.log" --seed-file "$work/munge.seed"
cat >slurm.conf <<END
ClusterName=endgame
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
SlurmctldLogFile=$work/slurmctld.log
SlurmdLogFile=$work/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=localhost Default=YES
END
export SLURM_CONF="$work/slurm.conf" ENDGAME="$root/build/endgame"
slurmctld
slurmd

set -- --n 2,3 --k n,2n --m k+2
if ! timeout 300 sbatch --wait --array=1-4 "$root/scripts/cluster/sweep.sbatch" "$@" -o array; then
    tail -n 20 ./*.log
    exit 1
fi
scontrol show jobs | grep -E 'ArrayTaskId|JobState'
"$ENDGAME" merge array
"$ENDGAME" sweep "$@" -o plain >/dev/null
cmp array/records.jsonl plain/records.jsonl
cmp array/summary.json plain/summary.json
echo "$(sinfo --version): four array tasks gave the same bytes as one plain sweep."
