"""where=, group=, entry=, low= and high=, alone and together."""

import copy
import pickle

import numpy as np
import pytest
from files import refused, saved, workbook
from hypothesis import given
from hypothesis import strategies as st

import censlab as cl

OVENS = """temp,lot,Time (h),status,qty
190.0,A,408,F,2
190.0,b,1680,S,5
170.0,A,1764,F,1
170.0,B,5448,S,3
220,A,408,F,1
"""
SPANS = "from,to,count\n0,100,2\n100,200,5\n200,Inf,13\n150,150,1\n"
INSPECTED = cl.Intervals([0, 100, 200, 150], [100, 200, np.inf, 150], [2, 5, 13, 1])


@pytest.mark.parametrize("value", [190, 190.0, "190", "190.0", np.float64(190), [190], "๑๙๐"])
def test_where_matches_a_number_however_it_is_written(value):
    sample = cl.read(text=OVENS, where={"Temp": value})
    assert sample == cl.Sample.type1([408, 408], 7, 1680)
    assert sample.understood["Rows"] == '2 of 5, in which column "temp" is "190.0"'


def test_where_with_several_values_and_columns():
    assert cl.read(text=OVENS, where={"temp": (170, 220), "lot": "a"}) == cl.Sample([1764, 408])
    assert cl.read(text=OVENS, where={2: "B"}).n == 8
    assert cl.read(text=OVENS, where={"status": "F"}).r == 4
    assert cl.read(text=OVENS, where={}).n == 12
    assert cl.read(text="time;load\n5;1,5\n6;2,5", where={"load": 1.5}) == cl.Sample([5])
    assert cl.read(text="time,lot\n5,\n6,x", where={"lot": None}) == cl.Sample([5])
    book = saved(workbook(Data=[["time", "spare"], [5, True], [6, False]]))
    assert cl.read(book, where={"spare": True}) == cl.Sample([5])


def test_where_names_what_is_there():
    refused(OVENS, "No row has 180", "170, 190 and 220", 'where={"temp": 170}', where={"temp": 180})
    refused(OVENS, "No row has 180", where={"temp": [170, 180]})
    refused(OVENS, "Among the rows", 'holds "A"', where={"temp": 220, "lot": "B"})
    refused(OVENS, "not a column", '"temp"', where={"heat": 170})
    refused(OVENS, "must be a dict", where="temp == 190")


def test_the_rows_left_out_may_be_bad_but_still_show_the_coding():
    text = "lot,time,status\nA,5,1\nA,7,1\nB,oops,2\nB,9,2\n"
    refused(text, "failed=1 or failed=2", where={"lot": "A"})
    assert cl.read(text=text, where={"lot": "A"}, failed=2) == cl.Sample([5, 7], [0, 0])
    refused(text, "row 4", where={"lot": "B"}, failed=2)


def test_groups():
    groups = cl.read(text=OVENS, group="temp")
    assert type(groups) is dict and repr(list(groups)) == "[170, 190, 220]"
    assert groups[170] == cl.Sample.type1([1764], 4, 5448) and groups[220].unit == "hours"
    assert list(cl.read(text=OVENS, group="lot", where={"temp": [170, 190]})) == ["A", "b"]
    assert list(cl.read(text="time,arm\n5,x\n6,\n7,2\n", group="arm")) == [2, "", "x"]
    assert cl.read(text="time,x\n5,1\n6,0\n", group="x") == {0: cl.Sample([6]), 1: cl.Sample([5])}
    assert list(cl.read(text="time,qty,arm\n5,0,a\n6,2,b\n", group="arm")) == ["b"]
    refused(OVENS, "two different things", time=3, group=3)
    refused("time,id\n" + "".join(f"5,U{i}\n" for i in range(1001)), "1,001", group="id")


def test_a_column_that_sorts_the_rows_keeps_only_a_plain_part():
    assert cl.read(text=OVENS, where={"qty": [2, 5]}).n == 7
    assert cl.read(text="hours,frequency\n5,50\n6,60\n", group="frequency")[50] == cl.Sample([5])
    assert cl.read(text="age,time\n50,10\n50,20\n60,9", where={"age": 50}) == cl.Sample([10, 20])
    assert cl.read(text="week,hours\n1,10\n1,20\n2,30", group="week")[2] == cl.Sample([30])
    assert cl.read(text="age,status\n5,F\n6,S\n", where={"age": 5}) == cl.Sample([5])


def test_a_list_has_no_columns():
    refused("10 20 30 40", "no column for where=", where={1: 10})
    refused("a,b\n5,6\n7,8\n", "no column for group=", time="all", group="a")


@given(st.lists(st.tuples(st.integers(1, 99), st.booleans(), st.sampled_from("xyz")), min_size=1))
def test_each_group_is_what_where_keeps_and_no_unit_is_lost(rows):
    text = "time,event,arm\n" + "".join(f"{t},{int(d)},{arm}\n" for t, d, arm in rows)
    groups = cl.read(text=text, group="arm")
    assert groups.keys() == {arm for *_, arm in rows}
    for arm, sample in groups.items():
        times, failed = zip(*[row[:2] for row in rows if row[2] == arm], strict=True)
        assert sample == cl.read(text=text, where={"arm": arm}) == cl.Sample(times, failed)


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("age_in,age_out,dead,qty\n3,9,1,2\n0,5,0,1\n", {}),
        ("age_in,exit,dead\n3,9,1\n3,9,1\n0,5,0\n", {}),
        ("age_in,hours,qty\n3,9,2\n0,5+,1\n", {}),
        ("a,age_in,b,dead,qty\n100,103,109,1,2\n50,50,55,0,1\n", {"time": ("a", "b")}),
        ("a,age_in,b,dead,qty\n100,3,109,1,2\n50,0,55,0,1\n", {"time": ("a", "b")}),
        ("installed,age_in,failure date,qty\n2024-01-01,2024-01-04,2024-01-10,2\n"
         "2024-02-01,2024-01-04,,1\n", {"until": "2024-02-06"}),
    ],
)  # fmt: skip
def test_late_entry(text, options):
    expected = cl.Sample([9, 9, 5], [1, 1, 0], entry=[3, 3, 0])
    assert cl.read(text=text, entry="age_in", **options) == expected


def test_bad_entry_ages():
    refused("Rig 2\nx,time\n1,5\n8,7\n", "row 4", "after that unit's time", entry="x")
    refused("x,time\n1,5\n7,7\n", "row 3", "never at risk", entry="x")
    refused("x (years),time (days)\n1,5\n", "in years, not days", entry=1, time=2)
    refused("entry,exit,time\n1,9,8\n2,7,5\n", 'time="exit"', entry="entry")
    refused("a,x,b\n1,2,9\n", "could be an age", time=("a", "b"), entry="x")


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (SPANS, {}),
        ("l;u;n\n;100,0;2\n100;200;5\n200;;13\n150;150;1", {}),
        ("l,u,count\nNA,100,2\n100,200,5\n200,NA,13\n150,150,1", {}),
        ("l,u,count\n-inf,100,2\n100,200,5\n200,∞,13\n150,150,1", {}),
        ("l u Event Count\n100\t100\t2\t2\n100\t200\t3\t5\n200\t200\t0\t13\n150\t150\t1\t1", {}),
        ("l u Event n\n100 100 Left 2\n100 200 Interval 5\n200 200 Right 13\n150 150 Fail 1", {}),
        ("l,u,state,qty\n0,100,F,2\n100,200,F,5\n200,200,S,13\n150,150,F,1", {}),
        ("l,u,x,qty\n0,100,a,2\n100,200,a,5\n200,200,b,13\n150,150,a,1",
         {"status": 3, "failed": "a"}),
        ("l,u,qty,lot\n0,100,2,A\n1,2,1,B\n100,200,5,A\n200,,13,A\n150,150,1,A",
         {"where": {4: "A"}}),
    ],
)  # fmt: skip
def test_intervals(text, options):
    assert cl.read(text=text, low=1, high=2, **options) == INSPECTED


def test_one_inspection_of_each_unit():
    text = "hours,status,count\n400,Right,39\n1000,Left,4\n"
    refused(text, 'low="hours", high="hours"')
    expected = cl.Intervals([400, 0], [np.inf, 1000], [39, 4])
    assert cl.read(text=text, low="hours", high="hours") == expected


def test_bad_intervals():
    refused(SPANS, "both low= and high=", low="from")
    refused(SPANS, "not both", low="from", high="to", time="count")
    refused(SPANS, "No argument", low="from", high="to", entry="count")
    refused(SPANS, "Swap", low="to", high="from")
    refused("l,u\n1,2\n5,4\n", "row 3", "less than", low=1, high=2)
    refused("l,u\n1,2\nNA,NA\n", "row 3", "no time", low=1, high=2)
    refused("l,u,event\n1,2,1\n3,5,0\n", "row 3", 'entry="l", time="u"', low=1, high=2)
    refused("l,u,event\n1,2,1\n3,Inf,1\n", "row 3", "does not agree", low=1, high=2)
    refused("l,u,TrunTime\n2,3,1\n3,4,1\n", "delayed entry", "No argument", low=1, high=2)


def test_every_result_remembers_the_file():
    text = "id,a,b (h),arm\n7,1,5,x\n7,2,6,x\n8,0,9,y\n"
    results = [
        cl.read(text=text, time=3, entry="a", status=False),
        cl.read(text=text, time=3, entry="a", status=False).stop_at(7),
        cl.read(text=text, low="a", high=3, status=False),
        *cl.read(text=text, low="a", high=3, group="arm").values(),
        *cl.read(text=text, time=3, entry="a", group="arm").values(),
    ]
    for result in results:
        for same in (pickle.loads(pickle.dumps(result)), copy.deepcopy(result)):
            assert same == result and repr(same) == repr(result) and same.unit == "hours"
            assert '"id"' in same.cautions[0] and same.cautions[0] in repr(same)
            assert same.no_status == isinstance(same, cl.Sample)
    assert "Caution:" in results[2]._repr_html_()
    assert "<b>x" not in cl.read(text="<b>x,y\n1,2\n", low=1, high=2)._repr_html_()
    assert not cl.read(text="5 6+").no_status and not cl.read(text=OVENS).no_status
