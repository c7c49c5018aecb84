"""Files that tempt a wrong reading, and that the arguments offered for them do work."""

import ast
import datetime as dt
import re

import numpy as np
import pytest
from files import CLEAN, refused, saved, table, workbook
from hypothesis import given
from hypothesis import strategies as st
from openpyxl.utils.datetime import CALENDAR_MAC_1904

import censlab as cl

VALUE = r'"[^"]*"|\[[^]]*\]|\([^)]*\)|\{[^}]*\}|\d+|False'
ONE = rf"[a-z]+=(?:{VALUE})"


def offered(text, **options):
    """The calls that the refusal suggests, each as a dict of arguments."""
    with pytest.raises(cl.CenslabError) as error:
        cl.read(text=text, **options)
    calls = re.findall(rf"{ONE}(?:, {ONE})*", str(error.value))
    parsed = [ast.parse(f"f({call})", mode="eval").body.keywords for call in calls]
    return [{word.arg: ast.literal_eval(word.value) for word in call} for call in parsed]


@pytest.mark.parametrize(
    ("header", "time"),
    [
        *[(f"{name},status,age", name) for name in ("week", "day", "month", "year", "fu")],
        ("week,status,Patient age", "week"),
        ("stime,status,diag.time", "stime"),
        ("stime,status,years", "stime"),
        ("y,status,t", "y"),
        ("treatment length,status,age", "treatment length"),
        ("relapse,status,age", "relapse"),
        ("stay,status,time_of_day", "stay"),
        ("service,status,Hours per week", "service"),
    ],
)
def test_a_weak_name_does_not_beat_a_rival(header, time):
    text = f"{header}\n20,1,27\n17,1,18\n52,0,19\n"
    refused(text, "(20, 17, 52)", "(27, 18, 19)")
    assert {"time": time} in offered(text)
    assert cl.read(text=text, time=time).times.sum() == 89


@pytest.mark.parametrize(
    "header", ["age,status", "week,status", "year,age,status", "temp,age,status", "pid,x,status"]
)
def test_a_weak_name_stands_alone(header):
    row = "199{i},{t},{s}" if header.count(",") == 2 else "{t},{s}"
    assert cl.read(text=table(header, row)) == CLEAN


def test_a_temperature_called_t():
    rows = [f"{150 + 20 * (i % 2)},{100 + 7 * i},1" for i in range(8)]
    assert {"time": "flights"} in offered("\n".join(["T,flights,status", *rows]))


def test_every_candidate_is_offered_and_no_identifier():
    rows = [f"{9 * i + 2},{7 * i},{40 + 3 * i},{i + 5},{500 - 9 * i},1" for i in (1, 5, 2, 9)]
    text = "\n".join([",pid,age,diag.time,stime,status", *rows])
    assert {call["time"] for call in offered(text)} == {"age", "diag.time", "stime"}
    refused(",date\n1,1851.2\n2,1851.6\n3,1851.9\n", "No column is clearly the time")


def test_two_endpoints():
    text = "rtime,recur,dtime,death\n10,1,30,0\n20,0,20,0\n15,1,25,1\n"
    assert offered(text, time="rtime") == [{"status": "death"}, {"status": "recur"}]
    assert cl.read(text=text, time="rtime", status="recur", failed=1).r == 2
    assert cl.read(text=text, time="dtime").r == 1
    refused("T,D,E\n5,1,0\n7,0,1\n", 'status="D" or status="E"')


MICE = cl.Intervals([0, 0, 45, 50, 70], [381, 477, np.inf, np.inf, np.inf])
GROUPED = cl.Intervals([0, 40, 80], [40, 80, 120], [166, 151, 9])
LATE = cl.Sample([9, 12], [1, 0], entry=[4, 0])


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        *[
            (f"{header}\n0,381\n0,477\n45,Inf\n50,Inf\n70,Inf\n", options, MICE)
            for header in ("l,u", "seen,gone")
            for options in ({}, {"status": False}, {"time": 1, "status": False})
        ],
        ("Lower Upper Count\n0\t40\t166\n40\t80\t151\n80\t120\t9\n", {}, GROUPED),
        ("Lower Upper Count\n0\t40\t166\n40\t80\t151\n80\t120\t9\n",
         {"time": 2, "quantity": 3, "status": False}, GROUPED),
        ("entry,exit,event\n4,9,1\n0,12,0\n", {}, LATE),
        ("start,stop,event\n4,9,1\n0,12,0\n", {}, LATE),
        ("year,entry,futime,death\n57,4,9,1\n61,0,12,0\n", {}, LATE),
        ("Hours,Event,TrunTime,TrunType\n9,F,4,Left\n12,S,0,Left\n", {"time": "Hours"}, LATE),
        ("time,entry age,event\n9,64,1\n12,70,0\n", {"time": 1}, cl.Sample([9, 12], [1, 0])),
        ("time,status\n5,failed\n6,running\n7,removed\n", {}, cl.Sample([5, 6, 7], [1, 0, 0])),
        ("time,status\n5,broken seal\n6,p\n7,q\n", {}, cl.Sample([5, 6, 7], [1, 0, 0])),
        ("a,b\n0,381\n0,477\n45,NA\n50,NA\n70,NA\n", {"status": False}, MICE),
        ("time,x\n10:30,5.5\n11:00,7\n", {}, cl.Sample([5.5, 7])),
    ],
)  # fmt: skip
def test_a_suggested_call_gives_the_truth(text, options, expected):
    def result(call):
        try:
            return cl.read(text=text, **({} if "low" in call else options) | call)
        except cl.CenslabError:
            return None

    assert expected in map(result, offered(text, **options))


@pytest.mark.parametrize("side", [",TrunType", ""])
@pytest.mark.parametrize("options", [{}, {"time": "Hours"}])
def test_right_truncation(side, options):
    rows = [f"{t},100{',Right' * bool(side)}" for t in (1, 20, 54)]
    refused("\n".join([f"Hours,TrunTime{side}", *rows]), "truncated", "no argument", **options)


def test_a_stated_word_leaves_the_known_ones_known():
    text = "time,status\n5,failed\n6,running\n7,removed\n"
    assert cl.read(text=text, survived=["removed"]).failed.tolist() == [1, 0, 0]
    assert cl.read(text=text, failed=["failed", "removed"]).failed.tolist() == [1, 0, 1]
    assert cl.read(text=text, failed="failed", survived="removed").r == 1
    assert cl.read(text="time,status\n6,running\n7,removed\n", survived="removed").r == 0
    assert cl.read(text="time,status\n6,dead\n7,alive\n", survived="dead").failed.tolist() == [0, 1]
    refused("time,status\n6,kaputt\n7,failed\n", "row 3", failed="kaputt")


def test_a_fault_in_the_file_says_that_no_argument_helps():
    refused("time\n5\nabc\n", "No argument")
    refused("time,12,15,18\nstatus,1,0,1\n", "No argument")


@pytest.mark.parametrize(
    "options", [{"time": "lot"}, {"separator": ","}, {"decimal": "."}, {"entry": "cost"}]
)
def test_a_wrong_argument_is_not_blamed_on_the_file(options):
    text = "lot;hours;cost\nA;5,5;90\nB;6;80\n"
    refused(text, f"Unless the mistake is in {next(iter(options))}=", **options)


NOTES = """Life test of pumps, rig 4
From the log of 12 March 1993, pages 3-4.
Response = time to failure, in hours
Number of units = 6
   1. Time
   2. Status
   SKIP 25
"""
TYPED = {
    "notes and a rule": NOTES + table(" Y    EVENT\n--------", "{t}   {s}"),
    "notes and rules": NOTES + table("hours   failed\n-----   ------", "{t}   {s}"),
    "notes, no rule": NOTES + table("Y event", "{t} {s}"),
    "notes above commas": NOTES + table("Y,event\n-------"),
    "notes above tabs": NOTES + table("Y\tevent", "{t}\t{s}"),
    "a header of two lines": NOTES + table("HOURS TO     EVENT\nFAILURE\n------", "{t}     {s}"),
    "notes, no header": NOTES.replace("2. Status", "2. Code") + table("", "{t} {s}"),
    "a key above a rule": "TAG: 1 = FAILED\n0 = DID NOT FAIL BY THE END\n"
    + table("HOURS  EVENT\n-------", "{t}  {s}"),
    "spaces above tabs": table("time censored", "{t}\t{s}", "0", "1"),
    "tabs above spaces": table("time\tcensored", "{t} {s}", "0", "1"),
    "a title above tabs": "Failure times\n" + table("", "{t}\t{s}"),
    "doubled tabs": table("time\tstatus", "{t}\t{s}").replace("980", "980\t"),
    "tabs that line up": table("\ttime\tmode\t\tevent", "\t{t}\t{s}", "a\t\tF", "none\tS"),
    "R's row names, not in order": table('"time" "status" "lot"', '"{i}7" {t} {s} "a"'),
}


@pytest.mark.parametrize("form", TYPED)
def test_files_typed_by_hand(form):
    assert cl.read(text=TYPED[form]) == CLEAN


def test_one_column_below_notes():
    assert cl.read(text=NOTES + "  Y\n-----\n18.83\n20.8\n") == cl.Sample([18.83, 20.8])


def test_a_rule_does_not_hide_the_rows_above_it():
    refused("time status\n5 1\n6 0\n------\n11 1\n12 1\n", "Row 4")
    refused("time,status\n5,x\n------\n11,1\n12,1\n", "row 3")


def test_columns_that_are_mostly_blank_do_not_make_a_sentence_of_the_header():
    sparse = "time,status,note\n4,S,worn\n9,S,bent\n5\n6\n7\n"
    assert cl.read(text=sparse, failed="") == cl.Sample([4, 9, 5, 6, 7], [0, 0, 1, 1, 1])
    header = "| time | censored | note | by |\n|---|---|---|---|"
    assert cl.read(text=table(header, "| {t} | {s} | | |", "0", "1")) == CLEAN


def test_a_header_that_may_have_been_missed():
    assert "No header" in cl.read(text="Zeit Zensiert\n5\t0\n7\t1\n").cautions[0]


def test_a_blank_cell_is_shown():
    refused("time\tstatus\tnote\n5\t1\n6\t\t0\tx\n", "4 cells", "6 | (blank) | 0 | x")


@pytest.mark.parametrize(
    ("name", "unit"),
    [
        *[(f"life ({x})", "") for x in ("batch A", "lot D", "week 3", "day shift", "observed")],
        *[(f"life ({x})", x) for x in ("µs", "1000 h", "kcycles", "million revolutions")],
        ("hours (batch A)", "hours"),
    ],
)
def test_only_a_unit_is_a_unit(name, unit):
    assert cl.read(text=f"{name}\n744\n822\n847\n").unit == unit


@pytest.mark.parametrize("never", ["2099-12-31", "9999-12-31", "31/12/2999", "NA"])
def test_an_end_date_that_means_no_end(never):
    text = f"start,end\n2024-01-01,2024-01-31\n2024-02-01,{never}\n"
    refused(text, "row 3", "until=")
    assert cl.read(text=text, until="2024-03-12") == cl.Sample([30, 40], [1, 0])


def test_an_end_date_that_is_really_far_ahead():
    text = "start,end\n2024-01-01,2024-01-31\n2024-02-01,2099-12-31\n"
    days = (dt.date(2099, 12, 31) - dt.date(2024, 2, 1)).days
    assert cl.read(text=text, **offered(text)[-1]) == cl.Sample([30, days])


@given(st.lists(st.integers(0, 10**16), min_size=2, max_size=5), st.integers(1, 10**5))
def test_subtraction_is_exact(starts, span):
    def written(x):
        return f"{x // 1000}.{x % 1000:03}"

    text = "a,b\n" + "".join(f"{written(x)},{written(x + span)}\n" for x in starts)
    assert cl.read(text=text, time=("a", "b")).times.tolist() == [span / 1000] * len(starts)


def test_equal_spans_of_dates_are_equal():
    serials = "start date,end date\n45296.1,45296.2\n45300.7,45300.8\n"
    clocks = "start,end\n2024-01-01 0:00:00.1,2024-01-01 0:00:01.3\n"
    clocks += "2024-05-05 7:00:00.7,2024-05-05 7:00:01.9\n"
    assert cl.read(text=serials).times.tolist() == [0.1, 0.1]
    assert cl.read(text=clocks).times.tolist() == [12 / 864_000] * 2


@pytest.mark.parametrize(
    ("style", "failed"),
    [
        ('[>=1000]0"+";0', [1, 1, 1, 0, 0]),
        ('[<1000]0;0"+"', [1, 1, 1, 0, 0]),
        ('[=1000]">"0;General', [1, 1, 1, 0, 0]),
        ('[Red][<200]0"*";[>900]0\\+;0', [0, 1, 1, 0, 0]),
        ('0;0"+"', [1] * 5),
        ('0"+";0', [0] * 5),
    ],
)
def test_a_mark_in_a_format_with_conditions(style, failed):
    times = [120, 340, 560, 1000, 1000]
    book = workbook(Data=[["time"], *zip(times)])
    for (cell,) in book["Data"]["A2:A6"]:
        cell.number_format = style
    assert cl.read(saved(book)) == cl.Sample(times, failed)


def test_a_workbook_that_counts_from_1904():
    start = (dt.date(2024, 1, 1) - dt.date(1904, 1, 1)).days
    book = workbook(Data=[["start date", "end date"], [start, start + 10], [start, None]])
    book.epoch = CALENDAR_MAC_1904
    assert cl.read(saved(book), until="2024-01-31") == cl.Sample([10, 30], [1, 0])


def test_until_shows_that_bare_numbers_are_dates():
    text, until = "start,end\n45292,45302\n45292,\n", "2024-01-31"  # 45292 is 1 January 2024
    assert {"time": ("start", "end")} in offered(text, until=until)
    assert cl.read(text=text, time=("start", "end"), until=until) == cl.Sample([10, 30], [1, 0])


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        ([["time"], [5], ["=A2*2"], [7]], {}),
        ([["time", "status"], [5, "F"], [6, '=IF(A3<9,"F","")']], {"survived": ""}),
        ([["start", "end"], ["2024-01-01", "2024-01-05"], ["2024-01-01", "=A3+9"]],
         {"until": "2024-12-31"}),
    ],
)  # fmt: skip
def test_a_formula_with_no_stored_value(rows, options):
    refused(saved(workbook(Data=rows)), "row 3", "formula with no stored value", **options)
