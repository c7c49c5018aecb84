"""Every way of writing a sample down gives the same sample."""

import copy
import csv
import datetime as dt
import io
import pickle

import numpy as np
import pytest
from files import CLEAN, FAILED, TIMES, saved, table, workbook
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import ROOT

import censlab as cl

THAI = str.maketrans("0123456789", "๐๑๒๓๔๕๖๗๘๙")
EUROPEAN = str.maketrans(".,", ",.")


def comma(t):
    return str(t).replace(".", ",")


def test_every_kind_of_source(tmp_path):
    path, content = tmp_path / "ข้อมูล ของฉัน.csv", table().encode()
    path.write_bytes(content)
    with path.open() as text, path.open("rb") as binary, path.open("rb", buffering=0) as raw:
        text.readline()  # a file that has been peeked at is still read whole
        sources = [path, str(path), content, memoryview(content), io.BytesIO(content)]
        for source in [*sources, io.StringIO(table()), text, binary, raw]:
            assert cl.read(source) == CLEAN
    assert cl.read(text=table()) == CLEAN
    assert cl.read(path).source == path.name


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    ("encoding", "header", "yes", "no"),
    [
        ("utf-8", "เวลา,สถานะ", "เสีย", "ไม่เสีย"),
        ("utf-8-sig", "censored,time", "0", "1"),
        ("utf-16", "เวลา,สถานะ", "ชำรุด", "ยังทำงานอยู่"),
        ("utf-16-le", "time,status", "1", "0"),
        ("utf-16-be", "time,status", "1", "0"),
        ("utf-32", "time,status", "1", "0"),
        ("cp1252", "Time (µs),status", "1", "0"),
        ("cp874", "อายุการใช้งาน (ชั่วโมง),สถานะ", "เสีย", "ยังไม่เสีย"),
        ("cp874", "time,status", "ตาย", "รอด"),
        ("cp874", "time,status", "๑", "๐"),
    ],
)
def test_encodings_and_line_ends(encoding, header, yes, no, end):
    text = table(header, "{s},{t}" if header.endswith("time") else "{t},{s}", yes, no)
    sample = cl.read(text.replace("\n", end).encode(encoding))
    assert sample == CLEAN
    assert all(name in repr(sample) for name in header.split(","))


FORMS = {
    "semicolons": table("time;status", "{t};{s}"),
    "tabs": table("time\tstatus", "{t}\t{s}"),
    "spaces": table("time status", "{t} {s}"),
    "aligned": table("Time to failure   Unit status", "{t:>12}   {s}", "failed", "still running"),
    "spaces and a unit": table("Time (h) Status", "{t} {s}", "failed", "still running"),
    "spaces and notes": table("id time status note", "A{i} {t} {s} bench 2, left"),
    "padded commas": table("time , status", " {t} ,  {s} "),
    "commas and tabs": table("time,\tstatus", "{t},\t{s}"),
    "quoted": table('"time","status"', '"{t}","{s}"'),
    "markdown": table("| time | status |\n|---|---|", "| {t} | {s} |"),
    "fenced": f"```csv\n{table()}```\n",
    "saved by NumPy": table("", "{t} {s}", "1.000e+00", "0.000e+00", "{:.18e}".format),
    "declared": "sep=;\n" + table("time;status", "{t};{s}"),
    "decimal commas": table("time;status", "{t};{s}", number=comma),
    "quoted decimal commas": table(row='"{t}",{s}', number=comma),
    "decimal commas and spaces": table("time status", "{t} {s}", number=comma),
    "thousands": table(row='"{t}",{s}', number="{:,}".format),
    "European": table("time;status", "{t};{s}", number=lambda t: f"{t:,}".translate(EUROPEAN)),
    "French": table(
        "time;status", "{t};{s}", number=lambda t: comma(f"{t:_}").replace("_", "\xa0")
    ),
    "spaced": table("time\tstatus", "{t}\t{s}", number=lambda t: f"{t:_}".replace("_", " ")),
    "Swiss": table(number=lambda t: f"{t:_}".replace("_", "'")),
    "exponents": table(number="{:.6E}".format),
    "units in the cells": table(row="{t} h,{s}"),
    "Thai digits": table().translate(THAI),
    "title": "Bearing test 3, March 2024\n\n" + table(),
    "title with a time word": "Life test,\n,\n" + table(),
    "title above spaces": "2024 life test of 6 units\n" + table("time status", "{t} {s}"),
    "settings": "Operator,Lab B\nTemperature,170\nDate,2024-03-01\n\n" + table(),
    "settings above ids": "Rig,4\nLoad (kN),12\n" + table("id,time,status", "U{i},{t},{s}"),
    "comments": "# rig 2\n# 6 units, 3 failed\n" + table().replace("980", "# checked, twice\n980"),
    "header in a comment": table("# time censored", "{t} {s}", "0", "1"),
    "header in a tight comment": table("#time,censored", yes="0", no="1"),
    "a column called #": table("#,time,status", "{i},{t},{s}"),
    "a column called # and spaces": table("# time status", "{i} {t} {s}"),
    "ids with #": table("unit,time,status", "#{i},{t},{s}"),
    "a row left out": table().replace("980", "# 5x,1\n980"),
    "blank rows": table().replace("\n", "\n\n , \n"),
    "blank columns": table(",time,,status,", ",{t},,{s},"),
    "capitals": table("TIME,Status", yes="FAILED", no="Running"),
    "row of units": table("time,status\n(h),"),
    "extras": table("Serial no,Time (h),Notes,Failed?", 'S{i},{t},"a, b; c\nd",{s}', "yes", "no"),
    "ids last, by another name": table("time,status,fan", "{t},{s},{i}"),
    "index": table(",time,event", "{i},{t},{s}"),
    "camel case": table("unitId,timeToFailure,isCensored", "{i},{t},{s}", "false", "true"),
    "time by another name": table("id,x,status", "{i},{t},{s}"),
    "two statuses that agree": table("time,failed,censored", "{t},{s}", "1,0", "0,1"),
    "failure modes": table("time,status,failure mode", "{t},{s}", "F,seal", "S,"),
    "no header": table(""),
    "no header, words first": table("", "{s};{t}", "F", "S"),
    "no header, ids": table("", "{i},{t},{s}"),
    "no header, a title": "Lifetimes\n" + table(""),
    "no header, decimal commas": table("", "{t} {s}", number=comma),
    "stars": table("hours", "{t}{mark}", no="*"),
    "pluses": table("", "{t}{mark}", no="+"),
    "spaced pluses": table("", "{t}{mark}", no=" +"),
    "greater than": table("time", "{mark}{t}", no=">"),
    "marks with decimal commas": table("Time (h)", "{t}{mark}", no="+", number=comma),
    "marks and ids": table("id,time", "{i},{t}{mark}", no="*"),
    "marks and a status": table(row="{t}{s}", yes=",1", no="+,0"),
    "one line": "12.5 46.3 46.3* 980* 1150.25 20400*",
    "one line, commas": "12.5, 46.3, 46.3+, 980+, 1150.25, 20400+.",
    "one line, tight commas": "12.5,46.3,46.3+,980+,1150.25,20400+",
    "one line, semicolons": "12,5; 46,3; 46,3+; 980+; 1.150,25; 20.400+",
    "one line, decimal commas": "12,5 46,3 46,3+ 980+ 1150,25 20400+",
    "one line, thousands": "12.5, 46.3, 46.3+, 980+, 1,150.25, 20,400+",
    "one line, labelled": "Hours to failure: 12.5, 46.3, 46.3+, 980+, 1150.25, 20400+",
    "a list under a title": "Bearing life data\n12.5 46.3 46.3+\n980+ 1150.25 20400+\n",
    "a caption and a footnote": "Table 3.1 Lives\n12.5 46.3 46.3* 980*\n1150.25 20400*\n* running",
    "uneven spaces": "12.5  46.3 46.3+  980+ 1150.25  20400+",
    "printed by R": " [1]   12.5   46.3   46.3+\n [4]  980+ 1150.25 20400+\n",
    "written by R": table('"time" "status"', '"{i}" {t} {s}'),
    "written by SPSS": table("time;status", "{t};{s}", "1,00", ",00", comma),
    "a header in two rows": table("Time,Censored\n(h),flag", yes="0", no="1"),
    "a wrapped list": "Table 2. Lifetimes\n12.5, 46.3, 46.3+, 980+,\n1150.25, 20400+\n",
}


@pytest.mark.parametrize("form", FORMS)
def test_forms(form):
    assert cl.read(FORMS[form].encode()) == CLEAN


@pytest.mark.parametrize(
    ("text", "times"),
    [
        ("5\n7\n", [5, 7]),
        ("5", [5]),
        ("life\n1\n2\n3\n", [1, 2, 3]),
        ("Fan test 2024\nhours\n450\n1 150\n", [450, 1150]),
        ("time\n12,5\n13,75\n", [12.5, 13.75]),
        ("12,5\n13\n", [12.5, 13]),
        ("unit,time\nA,4\nB,5\nC,6\nD,7\n", [4, 5, 6, 7]),
        ("pump,time\nA,4\nB,5\nC,6\n", [4, 5, 6]),
        ("id,time\n1,450\n2,460\n", [450, 460]),
        ("1 2 3 4\n5 6 7\n", [1, 2, 3, 4, 5, 6, 7]),
        ("time,temperature\n0.125,170\n1.250,180\n3.5,170", [0.125, 1.25, 3.5]),
    ],
)
def test_complete_samples(text, times):
    sample = cl.read(text=text)
    assert sample == cl.Sample(times) and "every unit counts as a failure" in repr(sample)


@pytest.mark.parametrize(
    ("name", "yes", "no"),
    [
        *[("status", *pair.split("/")) for pair in ["1/0", "1.0/0.0", "TRUE/FALSE", "yes/no"]],
        *[("state", *pair.split("/")) for pair in ["F/S", "f/c", "dead/alive", "D/A", "Fail/OK"]],
        *[("status", "failed", no) for no in ["suspended", "censored", "running", "not failed"]],
        *[("สถานะ", *p.split("/")) for p in ["เสียชีวิต/มีชีวิตอยู่", "ล้มเหลว/ถูกตัดทิ้ง", "ใช่/ไม่ใช่"]],
        *[(name, "1", "0") for name in ["event", "Failed", "dead", "delta", "uncensored", "เสีย"]],
        *[(name, "0", "1") for name in ["censored", "Right-censored", "suspended", "alive"]],
        *[(name, "0", "1") for name in ["still running?", "not_failed", "ถูกเซ็นเซอร์", "ไม่เสีย"]],
        ("failed", "T", "F"),
        ("censored", "F", "T"),
        ("censored", "no", "yes"),
        ("censor", "N", "Y"),
        ("censored", "F", "C"),  # words mean what they say, whatever the column is called
        ("censored", "failed", "censored"),
        ("whatever", "failed", "running"),
        ("status (1=censored)", "0", "1"),
        ("status (0 = failed; 1 = running)", "0", "1"),
        ("status [failed=2]", "2", "1"),
        ("censor (1 if censored)", "0", "1"),
    ],
)
def test_statuses(name, yes, no):
    sample = cl.read(text=table(f"time,{name}", yes=yes, no=no))
    assert sample == CLEAN
    assert f'"{yes}" = failure, "{no}" = survivor' in sample.understood["Status"]


@pytest.mark.parametrize(
    "name",
    [
        "quantity",
        "Qty",
        "n",
        "Number of units",
        "freq",
        "จำนวน",
        "จำนวน (ตัว)",
        "Quantity (pcs)",
        "Number in State",
    ],
)
def test_grouped_rows(name):
    sample = cl.read(text=f"{name},time,status\n2,5,F\n0,6,F\n1,8,F\n4,8,S\n")
    assert sample == cl.Sample.type2([5, 5, 8], n=7)
    assert "7 units in 4 rows; it is 0 in row 3" in repr(sample)


SPELLINGS = ["%Y-%m-%d", "%Y/%m/%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y", "%d-%m-%Y", "%m/%d/%y"]
SPELLINGS += ["%d %b %Y", "%d-%b-%y", "%B %d, %Y", "%d%b%Y", "%Y%m%d", "%a, %d %B %Y", "%Y-%b-%d"]
SPELLINGS += ["%Y-%m-%dT%H:%M:%SZ", "%d/%m/%Y %H:%M", "%m/%d/%Y %I:%M %p"]
SERVICE = [(dt.date(2023, 12, 25), dt.date(2024, 3, 1)), (dt.date(2024, 2, 3), dt.date(2025, 2, 3))]
DAYS = cl.Sample([6 + 31 + 29 + 1, 366], [1, 0])


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_dates(spelling):
    rows = [f"{a:{spelling}};{b:{spelling}};{s}" for (a, b), s in zip(SERVICE, "FS", strict=True)]
    sample = cl.read(text="\n".join(["Start date;End date;status", *rows]))
    assert sample == DAYS and sample.unit == "days"


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("removed,installed,failed\n2024-03-01,2023-12-25,1\n2025-02-03,2024-02-03,0", {}),
        ("2023-12-25,2024-03-01,1\n2024-02-03,2025-02-03,0", {}),
        ("start end event\n2023-12-25 08:00 2024-03-01 08:00 1\n2024-02-03 2025-02-03 0", {}),
        ("start date,end date,event\n45285,45352,1\n45325,45691,0", {}),
        ("วันที่เริ่ม,วันที่สิ้นสุด,สถานะ\n25/12/2566,1/3/2567,เสีย\n๓/๒/๒๕๖๗,๓/๒/๒๕๖๘,ปกติ", {}),
        ("ติดตั้ง,ถอด,สถานะ\n25 ธ.ค. 66,1 มีนาคม พ.ศ. 2567,1\n3 ก.พ. 2567,3 ก.พ. 68,0", {}),
        ("start,end,event\n2023-12-25T07:00+07:00,2024-02-29T19:00-05:00,1\n"
         "2024-02-03T00:00Z,2025-02-03T00:00Z,0", {}),
        ("installed,failure date\n2023-12-25,2024-03-01\n2024-02-03,", {"until": "2025-02-03"}),
        ("เริ่ม,สิ้นสุด,สถานะ\n25/12/66,1/3/67,1\n3/2/67,3/2/68,0", {}),
        ("in,out,status\n25/12/2023,1/3/2024,F\n3/2/2024,,S", {"until": dt.date(2025, 2, 3)}),
        ("a,b,status\n2023-12-25,2024-03-01,F\n2024-02-03,2025-02-03,S", {"time": ("a", "b")}),
    ],
)  # fmt: skip
def test_other_dated_layouts(text, options):
    assert cl.read(text=text, **options) == DAYS


def test_times_of_day_count():
    text = "start,end\n1 Jan 2024 6:00 pm,2 Jan 2024 12:00 am\n"
    assert cl.read(text=text).times.tolist() == [0.25]


def test_what_only_looks_like_a_row_number_or_a_unit():
    assert cl.read(text="time,qty\n5,1\n6,2\n7,3\n") == cl.Sample([5, 6, 6, 7, 7, 7])
    assert cl.read(text="time state\n26 S\n") == cl.read(text="26 S\n") == cl.Sample([26], [0])
    assert cl.read(text="26 s\n30 s\n").unit == "seconds"


def test_workbooks():
    rows = [[None, "Rig 2"], [], [None, "Time (h)", None, "Censored", "note"]]
    rows += [[None, t, None, not failed] for t, failed in zip(TIMES, FAILED, strict=True)]
    sample = cl.read(saved(workbook(About=[["Only words here"]], Empty=[], Data=rows)))
    assert sample == CLEAN and sample.unit == "hours" and 'sheet "Data"' in repr(sample)

    mixed = [["time"], [12.5], ["46,3"], ["46,3+"], ["980*"], [1150.25], [20400]]
    book = workbook(Data=mixed)
    book["Data"]["A7"].number_format = '0"+"'
    assert cl.read(saved(book)) == CLEAN

    dated = [["start", "end", "event"], [*SERVICE[0], 1], [*SERVICE[1], 0]]
    assert cl.read(saved(workbook(Data=dated))) == DAYS
    spans = [["time"], [dt.timedelta(hours=30, minutes=30)], [1.234]]
    assert cl.read(saved(workbook(Data=spans))).times.tolist() == [1.234, 30.5]


@pytest.mark.parametrize("name", ["generator_fans", "leukaemia_6mp", "aircon", "insulating_fluid"])
def test_the_built_in_files(name):
    times, failed = np.loadtxt(ROOT / "data" / f"{name}.csv", delimiter=",", skiprows=1).T
    assert cl.read(ROOT / "data" / f"{name}.csv") == cl.Sample(times, failed)


def test_the_result_is_a_sample_that_remembers_the_file():
    sample = cl.read(b"Rig 2\nid,Time (h),censored\n\nA,7,0\nB,0,0\nC,9,1\n")
    assert isinstance(sample, cl.Sample) and hash(sample) == hash(cl.Sample([0, 7, 9], [1, 1, 0]))
    assert repr(sample).splitlines()[:5] == [
        "Read:     the data given, UTF-8, commas between cells",
        'Time:     column "Time (h)", in hours',
        'Status:   column "censored": "0" = failure, "1" = survivor',
        'Not used: column "id"; row 1, above the data',
        "3 units: 2 failures, 1 survivor (+); Type I censored",
    ]
    for same in (pickle.loads(pickle.dumps(sample)), copy.deepcopy(sample)):
        assert same == sample and repr(same) == repr(sample)
    for kept in (sample, sample.stop_at(8)):
        assert kept.unit == "hours"
        with pytest.raises(cl.CenslabError, match="time 0 in row 5"):
            cl.fit(kept, cl.weibull)


@st.composite
def dialects(draw):
    def pick(*choices):
        return draw(st.sampled_from(choices))

    encoding = pick("utf-8", "utf-8-sig", "utf-16", "cp1252", "cp874")
    thai = encoding != "cp1252"
    statuses = ["status 1 0", "event true false", "Failed yes no", "censored 0 1", "STATE F S"]
    statuses += ["Censored no yes", "status dead alive", *["สถานะ เสีย ไม่เสีย"] * thai]
    return {
        "encoding": encoding,
        "end": pick("\n", "\r\n", "\r"),
        "separator": pick(",", ";", "\t", " "),
        "number": pick("{:.2f}", "{:,.2f}", "{:.8e}"),
        "marks": pick({}, EUROPEAN),
        "digits": pick({}, THAI if thai else {}),
        "time": pick("time", "Time (h)", "HOURS", "life", *["อายุ (วัน)"] * thai),
        "status": pick(*statuses, "", "").split(),
        "mark": pick("*", "+"),
        "title": pick([], ["Test 12 of 2024"], ["# rig 3, bay 2", ""]),
        "extras": draw(st.lists(st.sampled_from(["id", "note", "qty"]), unique=True)),
        "order": draw(st.permutations(range(5))),
        "gap": pick(0, 0, 1),
    }


@settings(max_examples=400)
@given(
    st.lists(st.tuples(st.integers(0, 10**8), st.booleans(), st.integers(1, 3)), min_size=1),
    dialects(),
)
def test_a_sample_written_in_any_dialect_reads_back(units, d):
    rows = [[d["time"], *d["status"][:1], *d["extras"]]]
    for i, (hundredths, failed, copies) in enumerate(units):
        time = d["number"].format(hundredths / 100).translate(d["marks"]).translate(d["digits"])
        cells = (
            [time, d["status"][2 - failed]] if d["status"] else [time + d["mark"] * (not failed)]
        )
        extra = {"id": f"U-{i}", "note": "worn, noisy; see log", "qty": str(copies)}
        rows.append(cells + [extra[name] for name in d["extras"]])
    file = io.StringIO()
    file.writelines(line + d["end"] for line in d["title"])
    writer = csv.writer(file, delimiter=d["separator"], lineterminator=d["end"] * (1 + d["gap"]))
    writer.writerows([row[i] for i in d["order"] if i < len(row)] for row in rows)

    hundredths, failed, copies = np.array(units).T
    copies = copies if "qty" in d["extras"] else 1
    expected = cl.Sample(np.repeat(hundredths / 100, copies), np.repeat(failed, copies))
    assert cl.read(file.getvalue().encode(d["encoding"])) == expected
