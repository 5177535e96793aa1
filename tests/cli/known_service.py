"""Simulates an ambulance service whose every setting is known, and writes its export. It shares no
code with coverbound, so an import of that export can be held against the truth.

    record = Service(fleet=6, positioning="poor").simulate()
    run("import", *record.write(folder, seconds=False), "-o", folder / "made")
    record.late()
"""

import datetime
import math
import random
from dataclasses import dataclass, field

START = datetime.datetime(2024, 1, 1)  # a Monday
STAMPS = ("received", "dispatched", "enroute", "arrived", "departed", "at_hospital", "cleared")


def grid(count, side):
    """The middles of count by count squares."""
    steps = [(k + 0.5) * side / count for k in range(count)]
    return tuple((x, y) for x in steps for y in steps)


@dataclass(frozen=True)
class Service:
    """Times are in minutes and places in km. A law is a mean and an sd."""

    seed: int = 1
    days: int = 21
    rate: float = 3  # an hour
    fleet: int = 7
    day_crews: int = 0  # more, from 08:00 to 20:00
    side: float = 15
    towns: tuple = ((5, 6, 2, 0.4), (11, 10, 1.5, 0.25))  # x, y, sd, share; the rest is uniform
    bases: tuple = grid(3, 15)
    hospitals: tuple = ((5.5, 6.5), (11, 9))
    speed: float = 45  # km/h along the straight line
    variation: float = 0.25
    priorities: tuple = (("urgent", 0.6, 1), ("routine", 0.4, 1.3))  # name, share, travel factor
    delay: tuple = (1.5, 0.7)
    turnout: tuple = (0.8, 0.4)
    scene: tuple = (15, 7)
    handover: tuple = (20, 8)
    transport: float = 0.6
    cancelled: float = 0.08
    cancelled_after: tuple = (4, 2)
    threshold: float = 9
    # "good" sends a freed ambulance to the base that adds most cover, "home" to its own, and
    # "poor" to any base at random.
    positioning: str = "good"
    instant: bool = False  # an ambulance is at a base as soon as it is sent there

    def simulate(self):
        return Simulation(self).run()


@dataclass
class Call:
    place: tuple
    priority: str
    vehicle: int
    origin: tuple  # where the vehicle was when it was sent
    base: int  # the one that it was at, or -1
    stamps: dict  # minutes from the start, for the events that happened

    @property
    def response(self):
        return self.stamps["arrived"] - self.stamps["received"]


@dataclass
class Vehicle:
    number: int
    by_day: bool
    base: int
    ends_at: tuple  # the place where its last call ends
    free_from: float = -math.inf
    placed: bool = True  # it has been given a base since that call


@dataclass
class Record:
    service: Service
    calls: list = field(default_factory=list)

    def attended(self, priority=None):
        return [c for c in self.calls if "arrived" in c.stamps and priority in (None, c.priority)]

    def late(self, priority=None):
        """The true share, from the times before they were rounded."""
        calls = self.attended(priority)
        return sum(call.response > self.service.threshold for call in calls) / len(calls)

    def noise(self, priority=None):
        """A standard error of that share. Late calls come in runs, so it is twice a binomial's."""
        late = self.late(priority)
        return 2 * math.sqrt(max(late * (1 - late), 0.01) / len(self.attended(priority)))

    def busy(self):
        """The mean number of vehicles on a call."""
        work = sum(call.stamps["cleared"] - call.stamps["dispatched"] for call in self.calls)
        return work / (1440 * self.service.days)

    def write(self, folder, seconds=True, vehicles=True, origins=False, hospitals=True):
        """Writes the export and the lists of places, and returns the words that import them."""
        columns = ["incident", "priority", "x", "y", *STAMPS]
        columns += ["vehicle"] * vehicles + ["origin"] * origins
        rows = [cells_of(number, call, seconds) for number, call in enumerate(self.calls, 1)]
        lines = [columns, *([row.get(column, "") for column in columns] for row in rows)]
        (folder / "calls.csv").write_text("".join(",".join(line) + "\n" for line in lines))
        words = [folder / "calls.csv", "--unit", "km", "--set", "travel.detour=1"]
        words += ["--threshold", f"{self.service.threshold}min"]
        words += ["--bases", write_places(folder / "stations.csv", "B", self.service.bases)]
        if hospitals and self.service.transport:
            path = write_places(folder / "wards.csv", "H", self.service.hospitals)
            words += ["--hospitals", path]
        return words if vehicles else [*words, "--ambulances", self.service.fleet]


def write_places(path, letter, places):
    rows = [f"{letter}{k},{x:.3f},{y:.3f}\n" for k, (x, y) in enumerate(places, 1)]
    path.write_text("id,x,y\n" + "".join(rows))
    return path


def cells_of(number, call, seconds):
    form = "%Y-%m-%d %H:%M:%S" if seconds else "%Y-%m-%d %H:%M"
    cells = {
        event: (START + datetime.timedelta(minutes=time)).strftime(form)
        for event, time in call.stamps.items()
    }
    cells.update(incident=str(number), priority=call.priority, vehicle=f"M{call.vehicle + 1}")
    cells.update(x=f"{call.place[0]:.3f}", y=f"{call.place[1]:.3f}")
    return {**cells, "origin": f"B{call.base + 1}" if call.base >= 0 else ""}


class Simulation:
    """The nearest free vehicle goes, and calls wait in turn when there is none."""

    def __init__(self, service):
        self.service = service
        self.random = random.Random(service.seed)
        reach = service.threshold - service.delay[0] - service.turnout[0]
        self.covers = [[] for _ in service.bases]
        sample = [self.draw_place() for _ in range(150)]
        for base, position in enumerate(service.bases):
            self.covers[base] = [k for k, p in enumerate(sample) if self.drive(position, p) < reach]
        self.vehicles = []
        for number in range(service.fleet + service.day_crews):
            base = self.best_base(self.vehicles)
            by_day = number >= service.fleet
            self.vehicles.append(Vehicle(number, by_day, base, service.bases[base]))

    def drive(self, start, end):
        return 60 * math.dist(start, end) / self.service.speed

    def draw(self, law):
        mean, sd = law
        return self.random.gammavariate((mean / sd) ** 2, sd**2 / mean) if sd else mean

    def draw_factor(self):
        sigma = math.sqrt(math.log1p(self.service.variation**2))
        return self.random.lognormvariate(-(sigma**2) / 2, sigma)

    def draw_place(self):
        left = self.random.random()
        for x, y, sd, share in self.service.towns:
            left -= share
            if left < 0:
                return self.random.gauss(x, sd), self.random.gauss(y, sd)
        return tuple(self.random.uniform(0, self.service.side) for _ in "xy")

    def best_base(self, others):
        need = [1.0] * 150
        for vehicle in others:
            for point in self.covers[vehicle.base]:
                need[point] *= 0.4
        gains = [sum(need[point] for point in cover) for cover in self.covers]
        return gains.index(max(gains))

    def place_freed(self, now):
        freed = [v for v in self.vehicles if not v.placed and v.free_from <= now]
        for vehicle in sorted(freed, key=lambda v: v.free_from):
            if self.service.positioning == "good":
                others = [v for v in self.vehicles if v.placed and on_duty(v, vehicle.free_from)]
                vehicle.base = self.best_base(others)
            elif self.service.positioning == "poor":
                vehicle.base = self.random.randrange(len(self.service.bases))
            vehicle.placed = True

    def position(self, vehicle, now):
        goal = self.service.bases[vehicle.base]
        minutes = self.drive(vehicle.ends_at, goal)
        if self.service.instant or now - vehicle.free_from >= minutes:
            return goal
        part = (now - vehicle.free_from) / minutes
        return tuple(a + part * (b - a) for a, b in zip(vehicle.ends_at, goal))

    def answer(self, received, ready):
        service = self.service
        place = self.draw_place()
        shares = [share for _, share, _ in service.priorities]
        name, _, factor = self.random.choices(service.priorities, shares)[0]
        now = min(next_on_duty(v, max(ready, v.free_from)) for v in self.vehicles)
        self.place_freed(now)
        free = [v for v in self.vehicles if v.free_from <= now and on_duty(v, now)]
        vehicle = min(free, key=lambda v: math.dist(self.position(v, now), place))
        origin = self.position(vehicle, now)
        base = vehicle.base if origin == service.bases[vehicle.base] else -1
        stamps = {"received": received, "dispatched": now}
        stamps["enroute"] = now + self.draw(service.turnout)
        if self.random.random() < service.cancelled:
            stamps["cleared"] = now + self.draw(service.cancelled_after)
            stamps["enroute"] = min(stamps["enroute"], stamps["cleared"])
            vehicle.ends_at = origin
        else:
            drive = factor * self.draw_factor() * self.drive(origin, place)
            vehicle.ends_at = self.attend(place, stamps["enroute"] + drive, stamps)
        vehicle.free_from = stamps["cleared"]
        vehicle.placed = False
        return Call(place, name, vehicle.number, origin, base, stamps)

    def attend(self, place, arrived, stamps):
        """Adds the later stamps, and returns the place where the call ends."""
        service = self.service
        stamps["arrived"] = arrived
        stamps["cleared"] = arrived + self.draw(service.scene)
        if self.random.random() >= service.transport:
            return place
        hospital = min(service.hospitals, key=lambda h: math.dist(h, place))
        stamps["departed"] = stamps["cleared"]
        stamps["at_hospital"] = stamps["departed"] + self.drive(place, hospital)
        stamps["cleared"] = stamps["at_hospital"] + self.draw(service.handover)
        return hospital

    def run(self):
        service = self.service
        times = []
        received = self.random.expovariate(service.rate / 60)
        while received < 1440 * service.days:
            times.append((received + self.draw(service.delay), received))
            received += self.random.expovariate(service.rate / 60)
        calls = [self.answer(received, ready) for ready, received in sorted(times)]
        return Record(service, sorted(calls, key=lambda call: call.stamps["received"]))


def on_duty(vehicle, time):
    return not vehicle.by_day or 480 <= time % 1440 < 1200


def next_on_duty(vehicle, time):
    return time if on_duty(vehicle, time) else 1440 * math.ceil((time - 480) / 1440) + 480
