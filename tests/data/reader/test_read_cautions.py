"""What the unused columns say about a sample, and that harmless ones say nothing."""

import numpy as np
import pytest
from files import table
from oracles import ROOT

import censlab as cl

REPAIRS = "{},time,status\n1,98,1\n1,326,1\n1,667,0\n2,84,1\n2,650,0\n"
HOT = [(150, 8000, 0)] * 5 + [(170, t, 1) for t in (1700, 2700, 3400, 3500, 4800)]
HOT += [(190, t, 1) for t in (400, 410, 1300, 1350, 1440)]


def lines(header, rows):
    return "\n".join([header, *(",".join(map(str, row)) for row in rows)])


@pytest.mark.parametrize("name", ["id", "Serial no", "engine", "เครื่อง"])
def test_repairs_are_not_lives(name):
    sample = cl.read(text=REPAIRS.format(name), quantity=False)
    (caution,) = sample.cautions
    assert f'"{name}"' in caution and "repairs of 2 units" in caution
    assert f"Caution:  {caution}" in repr(sample)


def test_pairs_are_not_separate_lives():
    times = np.random.default_rng(0).integers(10, 900, 40)
    for name in ("patient", "litter"):
        text = lines(f"{name},time,status", [(100 + i // 2, t, 1) for i, t in enumerate(times)])
        assert "only 20 different values" in cl.read(text=text).cautions[0]


def test_a_number_always_below_the_time():
    text = "W,T,D\n4.5,7.5,0\n2.7,4.6,1\n1.2,3.3,1\n"
    assert any(
        "always below the time" in x and 'entry="W"' in x for x in cl.read(text=text).cautions
    )
    assert cl.read(text=text, entry="W").entry.tolist() == [1.2, 2.7, 4.5]
    assert not cl.read(text=text, entry="W").cautions
    assert not cl.read(text=text, time="T", entry=False).cautions


def test_late_entry_is_noticed_even_when_it_is_small_beside_the_lives():
    rng = np.random.default_rng(1)
    lives, ages = rng.exponential(100, 400).round(1), rng.uniform(0, 60, 400).round(1)
    seen = [(age, life, 1) for age, life in zip(ages, lives, strict=True) if life > age]
    assert 'entry="x"' in cl.read(text=lines("x,hours,status", seen)).cautions[0]


@pytest.mark.parametrize("name", ["temp", "oven", "เตา"])
def test_unlike_groups(name):
    text = lines(f"{name},time,status", HOT)
    (caution,) = cl.read(text=text).cautions
    assert f'where={{"{name}": 150}}' in caution and f'group="{name}"' in caution
    assert not cl.read(text=text, where={name: 150}).cautions
    assert not any(sample.cautions for sample in cl.read(text=text, group=name).values())


def test_groups_are_compared_by_their_units_and_in_intervals():
    counted = "time,status,qty,lot\n50,F,40,A\n100,S,60,A\n50,F,5,B\n100,S,95,B\n"
    spans = "low,high,qty,lot\n0,50,40,A\n100,,60,A\n0,50,5,B\n100,,95,B\n"
    assert '"lot"' in cl.read(text=counted).cautions[0]
    assert '"lot"' in cl.read(text=spans, low="low", high="high").cautions[0]


def test_groups_in_which_all_failed_or_none_did():
    rows = [("cool", 900, 0)] * 8 + [("hot", 100 + t, 1) for t in range(8)]
    assert '"oven"' in cl.read(text=lines("oven,time,status", rows)).cautions[0]


@pytest.mark.parametrize("nothing", ["", "NA", "none", "Censored", "0"])
def test_a_cause_of_failure_is_not_a_group(nothing):
    rows = [(t, 1, "seal") for t in range(10, 20)] + [(t, 1, "shaft") for t in range(50, 60)]
    text = lines("time,status,cause", rows + [(99, 0, nothing)] * 10)
    assert not cl.read(text=text).cautions
    assert "lacks its survivors" in cl.read(text=text, group="cause")["seal"].cautions[0]


def test_a_choice_that_is_only_likely():
    text = "t,status,logWBC\n35,0,1.45\n34,1,1.47\n12,1,2.2\n"
    assert 'time="t" or time="logWBC"' in cl.read(text=text).cautions[0]
    assert not cl.read(text=text, time="t").cautions
    assert (
        'status="d" or status="treated"' in cl.read(text="time,d,treated\n5,1,0\n7,0,1").cautions[0]
    )


@pytest.mark.parametrize(
    "header", ["time,recur,death", "days,progressed,dead", "เวลา,กลับเป็นซ้ำ,ตาย", "t,gvhd,relapse"]
)
def test_one_of_two_outcomes(header):
    text, (_, other, taken) = f"{header}\n10,1,0\n20,0,0\n15,1,1\n", header.split(",")
    assert f'status="{taken}" or status="{other}"' in cl.read(text=text).cautions[0]
    settled = cl.read(text=text, status=other, failed=1)
    assert settled.r == 2 and not settled.cautions


def test_a_column_of_ticks_makes_two_groups():
    rows = [("", 100 + t, 1) for t in range(10)] + [("x", 900 + t, 1) for t in range(10)]
    text = lines("coated,time,status", rows)
    assert 'where={"coated": ""}' in cl.read(text=text).cautions[0]
    assert cl.read(text=text, where={"coated": ""}) == cl.Sample(range(100, 110))


def test_many_large_groups():
    rows = [(f"M{i}", 100 * i + 30 * j, 1) for j in range(6) for i in range(1, 21)]
    assert 'group="mould"' in cl.read(text=lines("mould,time,status", rows)).cautions[0]


def test_a_setting_with_a_short_name_is_no_entry_age():
    rows = [(20.5 + 20 * (t % 2), 100 + 2 * t, 1) for t in range(0, 45, 3)]
    assert not cl.read(text=lines("kV,hours,status", rows)).cautions


def test_rows_chosen_by_their_cause_of_failure():
    text = "cause,lot,hours,status\nseal,A,10,F\nshaft,A,20,F\n,B,30,S\nseal,B,15,F\n"
    assert "lacks its survivors" in cl.read(text=text, where={"cause": "seal"}).cautions[0]
    assert not cl.read(text=text, where={"lot": "A"}).cautions


@pytest.mark.parametrize("options", [{"where": {"lot": "A"}}, {"where": {1: "B"}, "group": 1}])
def test_a_value_written_only_at_the_head_of_its_rows(options):
    result = cl.read(text="lot,hours\nA,10\n,20\n,25\nB,30\n,40\n", **options)
    sample = result["B"] if "group" in options else result
    assert ["only once" in caution for caution in sample.cautions] == [True]


def test_one_inspection_with_a_plain_status():
    options = {"low": "age", "high": "age"}
    assert "write Left" in cl.read(text="age,failed\n5,yes\n7,no\n", **options).cautions[0]
    assert not cl.read(text="age,status\n5,Left\n6,failed\n7,Right\n", **options).cautions


@pytest.mark.parametrize(
    "text",
    [
        table(),
        "time,death,sex\n10,1,0\n20,0,0\n15,1,1\n",
        "time to death,dead,smoker\n10,1,0\n20,0,0\n15,1,1\n",
        table("id,time,status,note", "U{i},{t},{s},seen"),
        table("time,status,temperature,unit", "{t},{s},20,h"),
        table("Pump hours,status,pressure", "{t},{s},3.{i}"),
        table("day,hours,status", "{i}{i},{t},{s}"),
        table("time,status,downtime", "{t},{s},0.{i}"),
        (ROOT / "notebooks" / "fan-records.csv").read_text(),
    ],
)
def test_a_clean_file_has_no_caution(text):
    sample = cl.read(text=text)
    assert sample.cautions == [] and "Caution" not in repr(sample)


def harmless(rng, n):
    """Weibull lives beside ten columns that were drawn without regard to them."""
    lives = 1000 * rng.weibull(rng.choice([0.8, 1.5, 4]), n)
    ends = rng.choice([np.full(n, np.inf), np.full(n, 900), rng.uniform(0, 2500, n)])
    columns = {
        "serial": rng.permutation(n) + 5000,
        "hours": np.minimum(lives, ends).round(1) + 0.1,
        "status": np.where(lives <= ends, "F", "S"),
        "line": rng.integers(1, 3, n),
        "shift": rng.choice(["early", "late", "night"], n),
        "supplier": rng.choice(["Ash", "Elm", "Oak"], n, p=[0.8, 0.15, 0.05]),
        "cavity": rng.integers(1, 9, n),
        "inspector": rng.integers(1, 25, n) + 100,
        "mass": rng.normal(50, 5, n).round(1),
        "torque": rng.uniform(100, 400, n).round(),
        "humidity": rng.integers(30, 90, n),
        "painted": rng.choice(["yes", "no"], n),
    }
    return lines(",".join(columns), zip(*columns.values(), strict=True))


def false_alarms(n, files):
    rng = np.random.default_rng(n)
    found = [cl.read(text=harmless(rng, n), quantity=False).cautions for _ in range(files)]
    return sum(map(bool, found)) / files


def test_harmless_columns_seldom_give_a_caution():
    assert false_alarms(40, 100) <= 0.04


@pytest.mark.slow
@pytest.mark.parametrize(("n", "files"), [(10, 500), (30, 500), (100, 400), (1000, 100)])
def test_the_rate_of_false_alarms(n, files):
    print(f"{n} units: {(rate := false_alarms(n, files)):.1%}")
    assert rate <= 0.02
