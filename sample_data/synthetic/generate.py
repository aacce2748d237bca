"""Writes this folder's made-up data, and the examples above it that hold such numbers themselves."""

import heapq
import itertools
import json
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


def assets() -> None:
    """Sixty assets whose returns share twelve sparse factors, in the manner of the tutorial's Table 1."""
    rng = random.Random(3)
    count, factors = 60, 12
    mixing = [[rng.uniform(-1, 1) for _ in range(factors)] for _ in range(factors)]
    exposures = [[rng.random() * (rng.random() < 0.2) for _ in range(factors)] for _ in range(count)]
    loads = [[sum(z * row[j] for z, row in zip(own, mixing)) for j in range(factors)] for own in exposures]
    covariance = [[sum(x * y for x, y in zip(a, b)) for b in loads] for a in loads]
    typical = sum(covariance[i][i] for i in range(count)) / count
    for i in range(count):
        covariance[i][i] += rng.uniform(0.2, 1) * typical
    names = [f"A{i + 1}" for i in range(count)]
    write("covariance.csv", [",".join(["asset", *names]),
                             *(",".join([name, *(f"{round(q, 3) + 0:g}" for q in row)]) for name, row in zip(names, covariance))])
    write("means.csv", ["asset,mean", *(f"{name},{rng.uniform(0.7, 1) * math.sqrt(covariance[i][i]):.3f}" for i, name in enumerate(names))])


def friends() -> None:
    """A thousand people in nine circles. A newcomer befriends three, mostly popular ones of the same circle."""
    rng = random.Random(5)
    sizes = [200, 170, 140, 120, 100, 90, 70, 60, 50]
    circles = [circle for circle, size in enumerate(sizes) for _ in range(size)]
    rng.shuffle(circles)
    tickets: list[list[int]] = [[] for _ in sizes]
    lines = ["source,target"]
    for person, circle in enumerate(circles):
        pools = (tickets[circle] if rng.random() < 0.95 else rng.choice(tickets) for _ in range(3))
        for friend in sorted({rng.choice(pool) for pool in pools if pool}):
            lines.append(f"{person + 1},{friend + 1}")
            tickets[circles[friend]].append(friend)
        tickets[circle] += [person] * 3
    write("friends.csv", lines)


def write_problem(name: str, title: str, description: str, **rest: object) -> None:
    problem = {"version": 1, "title": title, "description": description, **rest}
    write(f"../{name}.json", ["{", ",\n".join(f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in problem.items()), "}"])


def blurred_shape() -> None:
    """A ring in a noisy picture of 18 by 10 pixels. Each pixel leans in or out, and neighbours would rather agree."""
    rng = random.Random(6)
    pixels = {(x, y): f"{chr(ord('a') + x)}{y + 1}" for y in range(10) for x in range(18)}
    inside = {(x, y): 0.3 < math.hypot((x - 8.5) / 7, (y - 4.5) / 4.2) < 1 for x, y in pixels}
    write("pixels.csv", ["pixel,x,y", *(f"{name},{x},{y}" for (x, y), name in pixels.items())])
    write("pixel-ties.csv", ["source,target,weight", *(f"{name},{pixels[other]},4" for (x, y), name in pixels.items()
                                                       for other in ((x + 1, y), (x, y + 1)) if other in pixels)])
    leanings = {name: round(rng.gauss(-8 if inside[place] else 8, 8)) for place, name in pixels.items()}
    ties = {"type": "graph_cut", "graph": "synthetic/pixel-ties.csv", "directed": False, "coordinates": "synthetic/pixels.csv"}
    write_problem("noisy-shape", "A shape in the noise",
                  "Each of 180 noisy pixels leans towards figure or ground, and neighbours would rather agree. Which make the figure?",
                  sense="minimize",
                  objective={"type": "sum", "terms": [{"objective": ties}, {"objective": {"type": "linear", "coefficients": leanings}}]},
                  options={"method": "cuts"})


def product_lines() -> None:
    """Sixteen amounts, each with a unit cost, of which some pairs save when they are made together."""
    rng = random.Random(7)
    names = [f"line {i + 1}" for i in range(16)]
    products = [[a, b, -rng.randint(1, 4)] for a, b in itertools.combinations_with_replacement(names, 2) if rng.random() < 0.35]
    write_problem("product-lines", "Lines that share their costs",
                  "Sixteen product lines save when they grow together. Which batches, 24 in all, cost the least?",
                  sense="minimize",
                  objective={"type": "quadratic", "linear": {name: rng.randint(10, 24) for name in names}, "products": products},
                  variables=[{"name": name, "upper": rng.randint(3, 8), "integer": True} for name in names],
                  constraints=[{"type": "count", "at_most": 24}], options={"method": "cuts"})


water()
reports()
audience()
assets()
friends()
blurred_shape()
product_lines()
