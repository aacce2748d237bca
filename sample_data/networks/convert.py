"""Writes this folder's edge lists from Debian's python3-networkx 2.8.8."""

from pathlib import Path

import networkx


def write_edges(name: str, edges: list[tuple[object, object, int]]) -> None:
    lines = ["source,target,weight", *(f"{u},{v},{weight}" for u, v, weight in edges)]
    Path(name).write_text("\n".join(lines) + "\n", encoding="utf-8")


write_edges("karate.csv", [(u + 1, v + 1, weight) for u, v, weight in networkx.karate_club_graph().edges(data="weight")])
write_edges("les-miserables.csv", list(networkx.les_miserables_graph().edges(data="weight")))
