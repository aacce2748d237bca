"""Writes this folder's made-up data: a water network with its events, adverse-event reports, and an audience."""

import heapq
import math
import random
from pathlib import Path

Point = tuple[float, float]
Pipe = tuple[int, int]


def write(name: str, lines: list[str]) -> None:
    Path(name).write_text("\n".join(lines) + "\n", encoding="utf-8")


def travel_times(start: int, pipes: list[Pipe], points: list[Point]) -> dict[int, float]:
    """Minutes from `start` along directed pipes, at 10 metres a minute."""
    times: dict[int, float] = {}
    queue = [(0.0, start)]
    while queue:
        time, node = heapq.heappop(queue)
        if node not in times:
            times[node] = time
            for tail, head in pipes:
                if tail == node:
                    heapq.heappush(queue, (time + math.dist(points[tail], points[head]) / 10, head))
    return times


def street_grid(rng: random.Random) -> tuple[list[Point], list[Pipe]]:
    """A jittered grid inside an ellipse: a spanning tree, and some loops. The last point is the reservoir."""
    cells = [(x, y) for y in range(9) for x in range(16) if ((x - 7.5) / 8.2) ** 2 + ((y - 4) / 4.7) ** 2 < 1]
    points = [(round(250 * x + rng.uniform(-70, 70)), round(250 * y + rng.uniform(-70, 70))) for x, y in cells]
    streets = [(i, j) for i, a in enumerate(cells) for j, b in enumerate(cells) if i < j and math.dist(a, b) == 1]
    rng.shuffle(streets)
    district = list(range(len(cells)))
    pipes = [(cells.index((0, 4)), len(cells))]
    for i, j in streets:
        if district[i] != district[j] or rng.random() < 0.3:
            pipes.append((i, j))
            district = [district[i] if each == district[j] else each for each in district]
    return [*points, (-350, 1000)], pipes


def water() -> None:
    rng = random.Random(4)
    points, pipes = street_grid(rng)
    junctions = range(len(points) - 1)
    names = [*(f"J{i + 1}" for i in junctions), "Reservoir"]
    people = [rng.randint(20, 300) for _ in junctions]
    age = travel_times(len(points) - 1, [*pipes, *((j, i) for i, j in pipes)], points)
    flows = [(i, j) if age[i] < age[j] else (j, i) for i, j in pipes]
    write("town.inp", [
        "[TITLE]", "A synthetic town. Only the layout is given; this is no hydraulic model.",
        "[JUNCTIONS]", *(f"{names[i]} 0" for i in junctions),
        "[RESERVOIRS]", "Reservoir 50",
        "[PIPES]", *(f"P{n + 1} {names[i]} {names[j]} {math.dist(points[i], points[j]):.0f} 200 130" for n, (i, j) in enumerate(flows)),
        "[COORDINATES]", *(f"{name} {x} {y}" for name, (x, y) in zip(names, points)),
        "[END]",
    ])

    lines = [str(len(points)), "1 0"]
    arrivals = ["event,sensor,minutes"]
    for source in junctions:
        times = travel_times(source, flows, points)
        for node, time in sorted(times.items()):
            exposed = sum(people[other] for other in times if times[other] < time)
            lines.append(f"{source + 1} {node + 1} {time:.0f} {exposed}")
            arrivals.append(f"{source + 1},{names[node]},{time:.0f}")
        lines.append(f"{source + 1} -1 1440 {sum(people[node] for node in times)}")
    write("town.impact", lines)
    write("town-times.csv", arrivals)


def reports() -> None:
    """Events follow single products, but for one planted pair: Product C with Product H causes dizziness."""
    rng = random.Random(1)
    products = [f"Product {letter}" for letter in "ABCDEFGHIJKL"]
    events = ["cough", "dizziness", "fatigue", "fever", "headache", "insomnia", "nausea", "rash"]
    rates = {(product, event): rng.choice([0.01, 0.02, 0.02, 0.2]) for product in products for event in events}
    lines = ["report,product,event"]
    for report in range(1, 1501):
        taken = rng.sample(products, rng.choice([1, 1, 2, 2, 3]))
        seen = {event for event in events if rng.random() < max(rates[product, event] for product in taken)}
        if {"Product C", "Product H"} <= set(taken) and rng.random() < 0.8:
            seen.add("dizziness")
        lines += [f"{report},{product},{event}" for product in taken for event in sorted(seen) or [rng.choice(events)]]
    write("reports.csv", lines)


def audience() -> None:
    """The chance that one unit of each channel reaches each of 300 people, by their age."""
    rng = random.Random(2)
    ages = [rng.uniform(16, 80) for _ in range(300)]
    channels = {"television": (62, 20, 0.30), "radio": (50, 18, 0.12), "newspaper": (68, 12, 0.20), "billboards": (40, 40, 0.04),
                "search": (40, 18, 0.10), "video": (24, 9, 0.22), "social": (28, 12, 0.15), "podcasts": (34, 8, 0.12)}
    lines = ["channel," + ",".join(f"person {i + 1}" for i in range(len(ages)))]
    for name, (age, spread, peak) in channels.items():
        chances = (peak * rng.uniform(0, 2) * math.exp(-(((each - age) / spread) ** 2) / 2) for each in ages)
        lines.append(name + "," + ",".join(f"{chance:.3f}" for chance in chances))
    write("audience.csv", lines)


water()
reports()
audience()
