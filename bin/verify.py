#!/usr/bin/env python3
"""Check mrci's certificates against an instance table: verify.py TABLE.csv PROOFS.jsonl

It needs only Python. The three conditions, and why they suffice, are in docs/solvers.md.
"""
from __future__ import annotations

import csv
import json
import re
import sys
import unicodedata
from decimal import Decimal
from typing import Any

Groups = list[tuple[int, set[int]]]  # a count, and the active rules
Node = tuple[frozenset[int], int, tuple[int, int]]  # the open groups, v, and the key
LONGEST_LINE = 4_000_000


def require(condition: object, reason: str) -> None:
    if not condition:
        raise ValueError(reason)


def step(groups: Groups, node: Node, rule: int) -> Node:
    left = frozenset(g for g in node[0] if rule not in groups[g][1])
    taken = sum(groups[g][0] for g in node[0] - left)
    return left, node[1] + taken * taken, (taken, -rule)


def check(rows: list[tuple[int, list[str]]], claim: dict[str, Any]) -> str:
    rules, order, tree = claim["rules"], claim["order"], claim["tree"]
    value, bound = claim["value"], claim["bound"]
    numbers = [claim["format"], value, bound] + order + tree
    require(all(type(x) is int for x in numbers) and claim["format"] == 1, "it is not format 1")
    require(type(rules) is list and len(order) <= len(set(rules)) == len(rules) <= 64, "bad rules")
    require(all(0 <= f < len(rules) for f in order), "its order has an unknown rule")
    require(all(name in rules for _, names in rows for name in names), "it leaves out a rule")
    groups = [(count, {rules.index(name) for name in names}) for count, names in rows]
    root: Node = (frozenset(range(len(groups))), 0, (sum(w for w, _ in groups) + 1, 0))
    # 1. The value is reached.
    node = root
    for rule in order:
        node = step(groups, node, rule)
    require(not node[0] and node[1] == value <= bound, "its order does not give its value")
    # 2. No node passes the bound.
    path, nodes = [root], {root}
    best: dict[frozenset[int], tuple[int, tuple[int, int]]] = {}
    for rule in tree:
        path = path[:-1] if rule == -1 else path + [step(groups, path[-1], rule)]
        require(path and path[-1][2][0] > 0 and path[-1][1] <= bound, "its tree has a bad step")
        nodes.add(path[-1])
        best[path[-1][0]] = max(best.get(path[-1][0], path[-1][1:]), path[-1][1:])
    require(len(path) == 1, "its tree does not return to the root")
    # 3. Every other step is capped, or does no better than a node of the tree.
    for node in nodes:
        cov = [0] * len(rules)
        for g in node[0]:
            for rule in groups[g][1]:
                cov[rule] += groups[g][0]
        widest = [(groups[g][0], max(cov[f] for f in groups[g][1])) for g in node[0]]
        for t, minus_rule in sorted(((t, -f) for f, t in enumerate(cov) if t), reverse=True):
            if (t, minus_rule) < node[2]:
                if node[1] + sum(w * min(t, most) for w, most in widest) <= bound:
                    break  # A smaller t has a smaller cap.
                child = step(groups, node, -minus_rule)
                require(child[0] in best and best[child[0]] >= child[1:], "its tree lacks a branch")
    return f"from {value} to {bound}: " + ("optimal" if value == bound else "bounded")


def text(cell: str) -> str:
    """Without the apostrophe that mrci puts before what a spreadsheet would run."""
    return re.sub(r"^'(?='*[=+@-])", "", cell.strip())


def subject(cell: str) -> str:
    """An id as mrci reads it: 700, 700.0 and 7e+02 are one."""
    if re.fullmatch(r"[+-]?\d([.,]\d+[eE][+-]?\d\d?|[eE][+-]\d\d)", cell):
        return f"{Decimal(cell.replace(',', '.')).normalize():f}"
    return unicodedata.normalize("NFC", re.sub(r"^(-?\d+)[.,](00?|0{4,})$", r"\1", cell))


def main(table: str, proofs: str) -> None:
    data: dict[str, list[tuple[int, list[str]]]] = {}
    with open(table, newline="", encoding="utf-8-sig") as file:
        for row in csv.DictReader(file):
            count, active = Decimal(row["count"]), text(row["active"]).split()
            require(count >= 0 and count == int(count) and active, "the table has a bad row")
            if count:
                data.setdefault(subject(text(row["subject"])), []).append((int(count), active))
    require(data, "the table has no instance")
    with open(proofs, encoding="utf-8") as file:
        while line := file.readline(LONGEST_LINE + 1):
            require(len(line) <= LONGEST_LINE, "a line is too long")
            if line.strip():
                claim = json.loads(line)
                require(claim["subject"] in data, "a subject is unknown, or certified twice")
                print(claim["subject"], end=": ", flush=True)
                print(check(data.pop(claim["subject"]), claim))
    require(not data, f"{len(data)} subjects have no certificate")


if __name__ == "__main__":
    try:
        require(len(sys.argv) == 3, "give an instance table and a file of certificates")
        main(*sys.argv[1:])
    except (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RecursionError,
            OSError, csv.Error) as error:
        print(f"refused: {error!s:.200}")
        sys.exit(2)
