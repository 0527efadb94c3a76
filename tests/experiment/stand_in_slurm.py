"""Stands in for sbatch, squeue and scontrol, whichever its first argument names.

site.json in that one's folder has the cluster's limits, and gets the jobs that are submitted.
They leave the queue when squeue has been called `polls_left` times.
"""
import json
import sys
from pathlib import Path

name, *words = sys.argv[1:]
path = Path(name).with_name("site.json")
site = json.loads(path.read_text())
options = dict(word.split("=", 1) for word in words if word.startswith("--") and "=" in word)
cluster = options.get("--clusters", "")

if name.endswith("sbatch"):
    if "--mem" in options and "--mem-per-cpu" in options:
        sys.exit("sbatch: fatal: --mem, --mem-per-cpu, and --mem-per-gpu are mutually exclusive.")
    cluster = cluster.split(",")[-1]
    site["jobs"].append({"cluster": cluster, "options": options, "reason": "Priority"})
    path.write_text(json.dumps(site))
    print(f"{len(site['jobs'])};{cluster}".rstrip(";"))
elif name.endswith("squeue"):
    if cluster:
        print(f"CLUSTER: {cluster}")
    for number, job in enumerate(site["jobs"], 1):
        if job["cluster"] == cluster:
            columns = {"%F": str(number), "%T": "PENDING", "%r": job["reason"],
                       "%D": str(job.get("nodes", 1)), "%P": job.get("partitions", "short")}
            print("|".join(columns[column] for column in options["--format"].split("|")))
    if site.get("polls_left") is not None:
        site["polls_left"] -= 1
        path.write_text(json.dumps(site if site["polls_left"] else {**site, "jobs": []}))
    if "--name" not in options:
        print("99|RUNNING|None\n" * site["others"], end="")
elif "config" in words:
    print(f"MaxArraySize            = 1001\nMaxJobCount             = {site['most_jobs']}")
else:
    print("PartitionName=long AllowGroups=ALL Default=NO MaxNodes=8 MaxTime=2-00:00:00 MinNodes=2 "
          "State=UP TotalNodes=16")
    print("PartitionName=short Default=YES DefaultTime=NONE MaxNodes=UNLIMITED MaxTime=01:00:00 "
          "MinNodes=0 State=UP TotalNodes=4")
