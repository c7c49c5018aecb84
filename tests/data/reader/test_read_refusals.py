"""What the reader will not guess at, and that the argument it names does settle the matter."""

import contextlib
import io
import zipfile

import pytest
from files import CLEAN, FAILED, TIMES, refused, saved, table, workbook
from hypothesis import given, settings
from hypothesis import strategies as st

import censlab as cl
from censlab.data.reader import source

DATED = "start,end\n03/04/2024,05/06/2024\n"


@pytest.mark.parametrize(
    ("text", "phrase", "options", "expected"),
    [
        (table(yes="2", no="1"), "failed=1 or failed=2", {"failed": 2}, CLEAN),
        (table(yes="1", no="2"), "NIST", {"failed": "1"}, CLEAN),
        (table("", yes="1", no="2"), "failed=", {"failed": 1.0}, CLEAN),
        (table("time,censored", yes="1", no="2"), "failed=", {"survived": 2}, CLEAN),
        ("time,status\n5,2\n", "failed=2", {"failed": 1}, cl.Sample([5], [0])),
        (table("time,cens"), "failed=0 or failed=1", {"failed": 1}, CLEAN),
        (table("time,Censor", yes="0", no="1"), "failed=0", {"failed": 0}, CLEAN),
        (table("time,c", yes="0", no="1"), "failed=0", {"failed": 0}, CLEAN),
        (table("time,censoring status"), "failed=1", {"failed": 1}, CLEAN),
        (table("time,status (censored)"), "failed=1", {"failed": 1}, CLEAN),
        (table("time,status (0=kaputt)", yes="0", no="1"), "key", {"failed": 0}, CLEAN),
        ("# 1 = censored\n" + table(yes="0", no="1"), "file says", {"failed": 0}, CLEAN),
        (table(yes="C", no="S"), 'failed="c"', {"failed": "c"}, CLEAN),
        (table(yes="kaputt", no="läuft"), 'failed="kaputt"', {"failed": "Kaputt"}, CLEAN),
        (table(yes="", no="S"), 'failed=""', {"failed": ""}, CLEAN),
        (table(yes="F", no=""), 'survived=""', {"survived": ""}, CLEAN),
        (table("time,x"), 'status="x"', {"status": "x", "failed": 1}, CLEAN),
        (table("time,x"), "status=False", {"status": False}, cl.Sample(TIMES)),
        (table("Zeit,Ausfall", yes="ja", no="nein"), 'status="Ausfall"', {"failed": "ja"}, CLEAN),
        (table("time,note", yes="", no="still running"), 'status="note"',
         {"status": "note", "failed": ""}, CLEAN),
        (table("time,failed,censored", "{t},{s},0"), "disagrees", {"status": "failed"}, CLEAN),
        (table("Hours,Cycles,status", "{t},7{i}0,{s}"), 'time="Hours" or time="Cycles"',
         {"time": "hours"}, CLEAN),
        (table("Time (h),age,status", "{t},6{i},{s}"), "time=", {"time": "time"}, CLEAN),
        (table("time,time,status", "{t},6{i},{s}"), "time=1", {"time": 1}, CLEAN),
        (table("", "7{i}0,{t},{s}"), "time=1 or time=2", {"time": 2}, CLEAN),
        ("9 4 7\n3 8 5\n", 'time="all"', {"time": "all"}, cl.Sample([9, 4, 7, 3, 8, 5])),
        ("time;status\n1.234;1\n", 'decimal="," if it means 1234', {"decimal": ","}, [1234]),
        ("time\n1,234\n987\n", 'decimal="." if it means 1234', {"decimal": ","}, [1.234, 987]),
        ('time,status\n"1,234",1\n', "two ways", {"decimal": "."}, [1234]),
        ("12,5\n13,75\n", 'decimal=","', {"decimal": ","}, [12.5, 13.75]),
        ("time\n450,1\n460,0\n", "time and a status", {"decimal": ","}, [450.1, 460]),
        ("1 150\n2 460\n", 'separator="none"', {"separator": "none"}, [1150, 2460]),
        (DATED, 'dates="dmy" for day/month/year', {"dates": "dmy"}, [27 + 31 + 5]),
        (DATED, 'dates="mdy"', {"dates": "mdy"}, [27 + 30 + 6]),
        ("start,end\n2024-01-01,\n", "until=", {"until": "2024-01-11"}, cl.Sample([10], [0])),
        ("a,b\n2024-01-01,2024-01-03\n", 'time=("a", "b")', {"time": ("a", "b")}, [2]),
        ("start,end,hours\n2024-01-01,2024-01-03,9\n", 'time="hours"', {"time": "hours"}, [9]),
        ("time,number\n5,2\n7,1\n", 'quantity="number"', {"quantity": "number"}, [5, 5, 7]),
        ("time,weight\n5,3\n7,4\n", "quantity=False", {"quantity": False}, [5, 7]),
        (table(yes="0", no="1") + "# Note: 1 = censored", "file says", {"failed": 0}, CLEAN),
        ("A 1 means still running\n" + table(yes="0", no="1"), "file says", {"failed": 0}, CLEAN),
        ("time,status,,key\n5,0,,0 = failed\n", "file says", {"failed": 0}, [5]),
        ("# time censored\n" + table("", yes="0", no="1"), "file says", {"failed": 0}, CLEAN),
        ("time,status,WBC count\n5,1,2300\n", "quantity=False", {"quantity": False}, [5]),
        ("time,status,Anzahl\n5,1,1\n6,1,2\n", 'quantity="Anzahl"', {"quantity": 3}, [5, 6, 6]),
        ("5,F,1\n6,F,2\n", "quantity=3", {"quantity": 3}, [5, 6, 6]),
        ("hours,failures\n5,1\n6,2\n", 'quantity="failures", status=False',
         {"quantity": "failures", "status": False}, [5, 6, 6]),
        ("Age,x,dead\n83,5,1\n49,7,1\n", 'time="x"', {"time": "x"}, [5, 7]),
        ("Repair time,Odometer\n3,50\n", 'time="Odometer"', {"time": 2, "status": False}, [50]),
        ("เวลา,หมายเหตุ\n5,\n6,ยังไม่เสีย\n", 'status="หมายเหตุ"',
         {"status": 2, "failed": ""}, cl.Sample([5, 6], [1, 0])),
        ("hours,failure date\n5,2024-01-05\n6,\n", 'survived=""',
         {"status": 2, "survived": ""}, cl.Sample([5, 6], [1, 0])),
        ("Suspension times\n5\n", "suggests survivors", {"status": False}, [5]),
        ("50\n60\n70\n180\n", "sum of the others", {"status": False}, [50, 60, 70, 180]),
        ("Bearing life data\n9 4 7\n3 8 5\n", 'time="all"', {"time": "all"}, [9, 4, 7, 3, 8, 5]),
        ("start hours,end hours\n100,130\n", "delayed entry", {"time": (1, 2)}, [30]),
    ],
)  # fmt: skip
def test_a_doubt_names_the_argument_that_settles_it(text, phrase, options, expected):
    refused(text, phrase)
    expected = expected if isinstance(expected, cl.Sample) else cl.Sample(expected)
    assert cl.read(text.encode(), **options) == expected


def test_several_sheets():
    rows = [["time", "event"], *zip(TIMES, FAILED, strict=True)]
    content = saved(workbook(First=[["time"], [3]], Second=rows))
    refused(content, '"First" and "Second"', 'sheet="First"')
    refused(content, "no sheet 'Third'", '"Second"', sheet="Third")
    assert cl.read(content, sheet="second") == cl.read(content, sheet=2) == CLEAN


@pytest.mark.parametrize("header", ["time,status", ""])
@pytest.mark.parametrize("place", [0, 2, 6])
@pytest.mark.parametrize(
    ("bad", "phrase"),
    [
        ("abc,1", '"abc" is not a number'),
        ("1O5,1", '"1O5"'),
        ("n/a,0", '"n/a"'),
        ("#N/A,0", '"#N/A"'),
        ("nan,1", '"nan"'),
        ("inf,0", '"inf"'),
        ("1e999,0", "too large"),
        ("1_000,0", "not a number"),
        (",1", "blank"),
        ("-4,1", "negative"),
        ("4,", "blank"),
        ("4", "blank"),
        ("4,7", '"7" is not a status'),
        ("4,faild", '"faild" is not a status'),
        ("4+,1", "shows a survivor"),
        ("<4,1", "left-censored"),
        ("4-9,1", "interval-censored"),
        ("4,interval", "interval-censored"),
        ("12:30,1", "time of day"),
    ],
)
def test_a_bad_cell_is_reported_with_its_row_in_the_file(header, place, bad, phrase):
    rows = table("").splitlines()
    lines = ["Rig two", "", header, *rows[:place], bad, *rows[place:]]
    refused("\r\n".join(lines), f"row {place + 4},", phrase)


@pytest.mark.parametrize(
    ("text", "phrases"),
    [
        ("time\nabc\n5\n", ["row 2", '"abc"']),
        ("5\nabc\n6\nxyz\n", ["row 2", "also row 4"]),
        ("5x\n6\n7\n", ["row 1"]),
        ("n/a\n6\n7\n", ["row 1"]),
        ("abc,failed\n6,running\n7,failed\n", ["row 1"]),
        ("time\n5\n6\ntime\n7\n", ["row 4"]),
        ("12 15 abc 20+", ["row 1, value 3"]),
        ("12,15,,20", ["value 3", "blank"]),
        ("id,time\nA,5\nB,6\nTotal,11\n", ["row 4", "summary"]),
        ("id,time\n1,5\n2,7\nMean,6\n", ["row 4", "summary"]),
        ("time,status\n5,1\n1,150,1\n", ["Row 3 has 3 cells"]),
        ("id time temp\nA 5 170\nB 170\n", ["Row 3 has 2 cells"]),
        ('time,status,note\n5,1,"3 inch\n6,0,\n7,1,4 inch"\n8,1,\n', ["row 2", "quotation"]),
        ("time;status\n1.5;1\n2,5;0\n", ["row 3", "different decimal mark"]),
        ("time\n5 h\n6 days\n", ["row 3", "one unit"]),
        ("time,qty\n5,2\n6,1.5\n", ["row 3", "whole number"]),
        ("time,qty\n5,2\n6,-1\n", ["row 3", "negative"]),
        ("time,qty\n5,0\n", ["no units"]),
        ("start,end\n2024-02-01,2024-01-31\n", ["row 2", "before the start"]),
        ("start,end\n2024-02-01,2024-02-30\n2024-02-01,2024-02-09\n", ["row 2", "not a real date"]),
        ("start,end\n13/01/2024,14/01/2024\n01/15/2024,16/01/2024\n", ["row 3", "day/month"]),
        ("start,end\n,2024-01-31\n2024-01-01,2024-01-31\n", ["row 2", "start date"]),
        ("start,end\n2024-01-01T00:00Z,2024-01-31\n", ["row 2", "time zone"]),
        ("date,status\n2024-01-01,1\n2024-01-02,0\n", ["a start and an end"]),
        ("time\n5s\n6\n", ["row 2", "a unit or a status"]),
        ("x,censored\nfive,1\nsix,0\n", ["No column is clearly the time"]),
        ("n,time\n1,5\n2,6\n3,7\n", ["quantity=False"]),
        ('time,event,note\n12,1,"\n15,0,"\n19,1,x\n', ["row 2", "quotation"]),
        ('time\n12\n""\n15\n', ["row 3", "blank"]),
        ("time\n12\n########\n15\n", ["row 3"]),
        ("5\n# suspensions\n7\n", ["Row 2", "suggests survivors"]),
        ("time\n12\n15 (running)\n", ["row 3", "15+"]),
        ("unit,hours\nA,5\nB,9\nMTBF (h),7\n", ["row 4", "summary"]),
        ("time,unit\n12,h\n2,days\n", ["row 3", "another unit"]),
        ("failures,suspensions\n120,340\n560,910\n", ["separate columns"]),
        ("0,1\n120,1\n340,0\n", ["pandas"]),
        ("start,end\n2024-01-01,9999-12-31\n", ["row 2", "future", "until="]),
        ("time,left censored\n5,0\n6,1\n", ["left or interval censoring", "low="]),
        ("* denotes failure\n5* 6 7*\n", ["a mark means a survivor"]),
        ("time,status,Frequency\n5,F,50\n6,S,60\n", ["quantity=False"]),
        ("", ["empty"]),
        ("time,status\n", ["No row holds a number"]),
    ],
)
def test_other_faults(text, phrases):
    refused(text, *phrases)


def test_a_stated_status_does_not_excuse_a_slip():
    refused("time,status\n5,2\n6,1\n7,1\n8,11\n", "row 5", failed=2)
    refused("time,status\n5,failed\n6,running\n7,faild\n", "row 4", failed="failed")
    refused("time,status\n5,failed\n6,F\n", "row 3", failed="failed")
    refused(table(yes="2", no="1"), "failed=3 is not in", failed=3)
    refused("time\n5\n", "there is none", failed=1)
    modes = "time,status\n5,seal\n6,bearing\n7,running\n"
    assert cl.read(text=modes, failed=["seal", "bearing"]).r == 2
    assert cl.read(text=modes, failed="seal", survived=["bearing", "running"]).r == 1


def test_a_key_on_another_sheet_is_noticed():
    book = workbook(Data=[["time", "status"], [5, 0], [6, 1]], Key=[["status: 1 = censored"]])
    refused(saved(book), "file says", "failed=0")


def test_a_workbooks_bad_cell_has_its_row():
    refused(saved(workbook(Data=[[], ["time", "event"], [5, 1], [], ["=1/0", 1]])), "row 5")


@pytest.mark.parametrize(
    ("header", "name"),
    [
        ("left,right", "interval-censored"),
        ("Lower bound,Upper bound", "interval-censored"),
        ("from (h),to (h)", "interval-censored"),
        ("interval_start,interval_end", "interval-censored"),
        ("Last inspected,State end time", "interval-censored"),
        ("time_left,time_right", "interval-censored"),
        ("Last good,Hours", "interval-censored"),
        ("ageentry,age", "delayed entry"),
        ("entry,time", "delayed entry"),
        ("entry age,exit age", "delayed entry"),
        ("truncation time,time", "delayed entry"),
        ("start,stop", "delayed entry"),
        ("tstart,tstop", "delayed entry"),
        ("n.risk,time", "life table"),
    ],
)
def test_other_layouts_are_refused_by_name_even_if_a_column_is_chosen(header, name):
    text = f"{header},event\n4,9,1\n0,12,1\n7,15,0\n"
    refused(text, name)
    refused(text, name, time=2)


def test_entry_at_age_0_is_not_delayed():
    assert cl.read(text="entry,time\n0,5\n0,7\n") == cl.Sample([5, 7])


def test_a_table_on_its_side():
    refused("time,12,15,18\nstatus,1,0,1\n", "on its side")


def test_bad_arguments_and_other_kinds_of_file(tmp_path):
    refused(table(), "time='tiem'", '1 ("time") and 2 ("status")', time="tiem")
    refused(table(), "counted from 1", time=0)
    refused(table(), "two different things", time=1, status=1)
    refused(table(), "not a workbook", sheet=1)
    refused(table(), "decimal must be", decimal=";")
    refused(table(), "separator must be", separator="x")
    refused(table(), "not an encoding", encoding="klingon")
    refused(table(), "until=", until="2024-01-01")
    refused(DATED, "date order", dates="dym")
    refused(tmp_path / "lost.csv", "lost.csv", "text=")
    refused(tmp_path, "folder")
    refused([1, 2], "cl.Sample")
    refused(None, "one thing")
    refused(b"\xd0\xcf\x11\xe0 and so on", ".xls")
    refused(b"%PDF-1.7", "PDF")
    refused(b"\x01\x00\x00\x00\x00\x00", "neither")
    refused(saved(workbook(Data=[[1]]))[:300], "damaged")
    refused(b"\xef\xbb\xbftime\n5\n\xff", "Row 3")
    assert cl.read("時間\n5\n".encode("shift_jis"), encoding="shift_jis").times.tolist() == [5]


def test_the_stated_limits():
    refused(b"1" * 100_000_001, "100 MB")
    refused(b"1\n" * 5_100_000, "5,100,000 rows", "5,000,000 units")
    refused(b"12 " * 5_100_000, "One line")
    refused("time,qty\n1,3000000\n2,2000001\n", "quantities")
    refused("time,qty\n1,1e300\n", "quantities")
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * 101_000_000)
    refused(packed.getvalue(), "unpacks to 101 MB")


def test_the_limits_hold_to_the_unit(monkeypatch):
    monkeypatch.setattr(source, "MOST_UNITS", 10)
    for most in ("7\n" * 10, "7 " * 10, "time,qty\n7,10"):
        assert cl.read(text=most).n == 10
    for more in ("7\n" * 11, "7 " * 11, "time,qty\n7,11"):
        refused(more, "past the limits")


PIECES = [*'0125.,; \t\n\n\n"#*+-/:<(๑²', "time", "status", "F", "start", "end", "qty", "1/2/2024"]


@settings(max_examples=500)
@given(st.lists(st.sampled_from(PIECES), max_size=30).map("".join).map(str.encode) | st.binary())
def test_any_input_gives_a_sample_or_a_clear_error(content):
    with contextlib.suppress(cl.CenslabError):
        assert cl.read(content).times[0] >= 0


CELLS = [
    "0",
    "1",
    "2",
    "3",
    "7.5",
    "40",
    "",
    "NA",
    "Inf",
    "F",
    "S",
    "Left",
    "x",
    "9+",
    "2024-01-05",
]
NAMES = ["time", "status", "age", "id", "t", "d", "qty", "lower", "upper", "entry", "x", ""]
OPTIONS = [{}, {"low": 1, "high": 2}, {"entry": 1}, {"group": 3}, {"where": {3: 1}}, {"failed": 1}]
OPTIONS += [{"time": (1, 2)}, {"time": 2}, {"status": False}, {"quantity": False}]


@settings(max_examples=300)
@given(
    st.lists(st.sampled_from(NAMES), min_size=3, max_size=3),
    st.lists(st.lists(st.sampled_from(CELLS), min_size=3, max_size=3), min_size=1, max_size=5),
    st.lists(st.sampled_from(OPTIONS), max_size=3),
)
def test_any_table_and_options_give_a_result_or_a_way_on(names, rows, options):
    text = "\n".join(map(",".join, [names, *rows]))
    try:
        result = cl.read(text=text, **{k: v for option in options for k, v in option.items()})
    except cl.CenslabError as error:
        assert "=" in str(error) or "no argument" in str(error).lower()
    else:
        assert all(x.n for x in (result.values() if isinstance(result, dict) else [result]))
