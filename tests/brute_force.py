"""An oracle in plain Python that shares no code with the package's scoring or enumeration."""

import itertools

from scipy.integrate import quad


def mean_similarity(t, a, b, span):
    def closeness(x):
        return 1 - abs(x - t) / (span or 1)

    return closeness(a) if a == b else quad(closeness, a, b, points=[t])[0] / (b - a)


def full_plan_scores(problem, tau=(0, 0)):
    """{plan: (Ip, Is, Im)} for every feasible, full plan."""
    crates = [p for p in problem.products.itertuples() for _ in range(p.quantity)]
    trucks = list(problem.trucks.itertuples())
    span = problem.products.temp_max.max() - problem.products.temp_min.min()
    reach = float("inf") if problem.temperature_tolerance is None else problem.temperature_tolerance
    similar = [
        [mean_similarity(t.temperature, p.temp_min, p.temp_max, span) for t in trucks]
        for p in crates
    ]

    def may_ride(p, t):
        return p.temp_min - reach <= t.temperature <= p.temp_max + reach

    def is_sound(plan, number, t):
        load = [p for p, place in zip(crates, plan, strict=True) if place == number]
        waiting = [
            p for p, place in zip(crates, plan, strict=True) if place == 0 and may_ride(p, t)
        ]
        weight = t.max_weight - sum(p.weight for p in load)
        volume = t.max_volume - sum(p.volume for p in load)
        has_room = any(p.weight <= weight and p.volume <= volume for p in waiting)
        full = weight <= tau[0] or volume <= tau[1] or not has_room
        return full and min(weight, volume) >= 0 and all(may_ride(p, t) for p in load)

    scores = {}
    for plan in itertools.product(range(len(trucks) + 1), repeat=len(crates)):
        if all(is_sound(plan, number, t) for number, t in enumerate(trucks, start=1)):
            loaded = [(j, p) for j, p in enumerate(crates) if plan[j]]
            scores[plan] = (
                sum(p.profit_low + 4 * p.profit + p.profit_high for _, p in loaded) / 6,
                sum(p.shelf_life_low + 4 * p.shelf_life + p.shelf_life_high for _, p in loaded) / 6,
                sum(similar[j][plan[j] - 1] for j, _ in loaded),
            )
    return scores


def rounded(points):
    return {tuple(round(float(value), 7) for value in point) for point in points}


def front_of(scores):
    points = rounded(scores.values())
    return {
        p
        for p in points
        if not any(q != p and q[0] >= p[0] and q[1] <= p[1] and q[2] >= p[2] for q in points)
    }


def best_of(scores):
    profit, shelf_life, similarity = zip(*scores.values(), strict=True)
    return [max(profit), min(shelf_life), max(similarity)]
