"""Each edit adds a conjunct, with a number that the server has never seen, to one annotation of
ticket_abstract.outline. Every annotation in a proof's body takes its turn, with a conjunct that keeps the file proved
and with one that gets it refuted. Boogie runs once in each round, so that both meet the same load."""

import itertools
import json
import re
import statistics
import subprocess
import sys
import time
from pathlib import Path

TOP = Path(__file__).resolve().parent.parent
OUTLINE = TOP / "outlines/paper/ticket_abstract.outline"
BOOGIE = ["boogie", "/noinfer", "/typeEncoding:m", "/z3opt:smt.arith.solver=2", str(TOP / "bench/peers/ticket.bpl")]
CONJUNCTS = {"proved": "last(σₛ) < last(σ̂) + {}", "refuted": "ψ̂ > {}"}
ROUNDS = 5


def send(server, **message):
    body = json.dumps({"jsonrpc": "2.0", **message}).encode()
    server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
    server.stdin.flush()


def await_verdict(server, version, expected):
    while header := server.stdout.readline():
        server.stdout.readline()
        status = json.loads(server.stdout.read(int(header.split(b":")[1]))).get("params", {})
        if status.get("final") and status["version"] == version:
            if status["status"] != expected or status["solved"] == 0:
                sys.exit(f"expected the solver to find version {version} {expected}, but got {status}")
            return
    sys.exit("the server ended")


def time_edit(server, version, text, expected):
    document = {"uri": OUTLINE.as_uri(), "version": version}
    start = time.perf_counter()
    send(server, method="textDocument/didChange", params={"textDocument": document, "contentChanges": [{"text": text}]})
    await_verdict(server, version, expected)
    return time.perf_counter() - start


def time_boogie(folder):
    start = time.perf_counter()
    output = subprocess.run(BOOGIE, cwd=folder, capture_output=True, text=True, check=True).stdout
    if not re.search(r"[1-9]\d* verified, 0 errors$", output, re.MULTILINE):
        sys.exit(f"Boogie did not verify its file: {output}")
    return time.perf_counter() - start


def main(program, folder):
    text = OUTLINE.read_text(encoding="utf-8")
    places = [match.end() for match in re.finditer(r"^ +\{ ", text, re.MULTILINE)]
    versions = itertools.count(2)
    seconds = {verdict: [] for verdict in CONJUNCTS}
    boogie = []
    with subprocess.Popen([program, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:
        send(server, id=1, method="initialize", params={"capabilities": {}})
        document = {"uri": OUTLINE.as_uri(), "version": 1, "text": text}
        send(server, method="textDocument/didOpen", params={"textDocument": document})
        await_verdict(server, 1, "proved")
        for _ in range(ROUNDS):
            boogie.append(time_boogie(folder))
            for place, (verdict, conjunct) in itertools.product(places, CONJUNCTS.items()):
                version = next(versions)
                edited = f"{text[:place]}{conjunct.format(version)} ∧ {text[place:]}"
                seconds[verdict].append(time_edit(server, version, edited, verdict))

    peer = statistics.median(boogie)
    print(f"Edit to verdict in {OUTLINE.name}, against Boogie on ticket.bpl ({peer * 1000:.0f} ms, median of {ROUNDS})")
    for verdict, times in seconds.items():
        median, slowest = statistics.median(times), max(times)
        print(f"  {len(times)} edits that are {verdict:7}: median {median * 1000:.0f} ms, {median / peer:.3f} of Boogie;"
              f" slowest {slowest * 1000:.0f} ms, {slowest / peer:.3f}")


main(*sys.argv[1:])
