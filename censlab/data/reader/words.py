"""What the words in a header or a status cell mean, in English and Thai."""

import re
import unicodedata
from functools import lru_cache


def fold(text: str) -> str:
    """The form in which words are compared: one case, plain digits, single spaces."""
    text = unicodedata.normalize("NFKC", text).casefold()
    return " ".join(re.sub(r"[^\D0-9]", lambda digit: str(int(digit[0])), text).split())


def _set(words: str) -> frozenset[str]:
    return frozenset(fold(word.replace("_", " ")) for word in words.split())


DEATH = _set("dead death deaths died ตาย เสียชีวิต")
FAILURE = DEATH | _set(
    """f d fail fails failed failure failures event events broken broke relapse relapsed เสีย
    เสียหาย ชำรุด พัง ล้มเหลว ขัดข้อง เหตุการณ์ เกิดเหตุการณ์"""
)
SURVIVOR = _set(
    """s c + * censored censor cens suspended suspension suspensions susp running alive living
    survived survivor survivors surviving working operating ok pass passed in_service runout
    run_out ทำงาน ใช้งาน ใช้งานได้ ใช้ได้ ปกติ ผ่าน รอด รอดชีวิต มีชีวิต ตัด ตัดทิ้ง ตัดปลาย ตรวจตัด
    เซ็นเซอร์ เซนเซอร์ ระงับ พัก"""
)
NOT_FAILED = _set("censored suspended suspension suspensions survivors runout alive")
YES = _set("1 true t yes y ใช่ จริง")
NO = _set("0 false f no n ไม่ ไม่ใช่ เท็จ")
BLANK = _set("na n/a nan null none missing unknown ? - -- . #n/a") | {""}
MISSING = BLANK - {""} | _set("#value! #div/0! #ref! inf")
UNSAVED = "=..."  # stands for a workbook's formula that has no stored value
TOTALS = _set("total totals subtotal grand sum summe gesamt somme รวม ผลรวม รวมทั้งหมด")
AVERAGES = _set(
    """mean average avg median mtbf mttf sd std stdev min max count mittelwert moyenne เฉลี่ย
    ค่าเฉลี่ย"""
)
CAPTIONS = _set("table example exercise problem figure test n ตาราง ตารางที่ ตัวอย่าง ตัวอย่างที่")

UNITS = {
    fold(spelling): spellings.split()[0]
    for spellings in (
        "seconds second s sec secs วินาที",
        "minutes minute min mins นาที",
        "hours hour h hr hrs ชั่วโมง ชม",
        "days day d วัน",
        "weeks week wk wks สัปดาห์",
        "months month เดือน",
        "years year yr yrs ปี",
        "cycles cycle รอบ",
        "km kilometres kilometers กิโลเมตร",
        "miles mile mi",
    )
    for spelling in spellings.split()
}
TIME = (frozenset(UNITS) - {"s", "d", "min", "second"}) | _set(
    """time times t life lives lifetime lifetimes lifespan age duration survival ttf futime
    runtime uptime tbf os pfs mileage odometer distance revolutions เวลา อายุ ระยะทาง"""
)
PLAIN_TIME = (
    (TIME - {"t", "os", "pfs"})
    | FAILURE
    | SURVIVOR
    | _set("to at of in on or until service run test follow up followup total observed elapsed")
)
COUNTS_OF_USE = _set("rev revs revolutions starts operations landings flights shots rounds pages")
CALENDAR = _set("year month week day ปี")  # more often a label than a length of time
OTHER_TIME = _set("repair down downtime wait waiting delay ซ่อม")  # a time, but seldom a life
DATE = _set("date dates datetime timestamp วันที่ วันเดือนปี")
STATUS = _set("status state outcome result indicator flag สถานะ สภาพ")
# In published data these head columns in which 1 is a failure, and others in which it is not.
TWO_FACED = _set("c cens censor censoring censorship")
# A name made only of COUNTING and COUNTED words is a quantity. "WBC count" only might be one.
COUNTING = _set("quantity qty count counts cnt freq frequency n number num no # จำนวน ความถี่")
COUNTED = _set(
    """of in state group size unit units item items pcs pieces parts samples specimens patients
    cases ชิ้น ตัว คน เครื่อง หน่วย จำนวนชิ้น จำนวนหน่วย จำนวนเครื่อง จำนวนตัวอย่าง"""
)
PERHAPS_QUANTITY = _set("f amount weight weights wt copies size units items samples patients cases")
NOTE = _set("note notes comment comments remark remarks description หมายเหตุ")
IDENTIFIER = _set("id no nr # serial sn unit subject patient system rownames รหัส หมายเลข")
GROUPS = _set(
    """batch lot group sex gender treatment arm operator site temperature temp voltage stress load
    rig bench line model กลุ่ม เพศ อุณหภูมิ"""
)
LABEL = GROUPS | _set(
    """id no nr # serial index row unit item name sample specimen subject patient obs machine cost
    price ลำดับ รหัส หมายเลข ชื่อ"""
)
START = _set(
    """start started begin began installed install installation commissioned entry entered in
    from birth born purchase purchased diagnosis เริ่ม ติดตั้ง"""
)
END = _set(
    """end ended stop stopped finish finished removed removal replaced exit out to until last failed
    failure death สิ้นสุด ถอด เสีย จบ ล่าสุด"""
)
KINDS = {
    "exact": "exact failure",
    "left": "left-censored",
    "interval": "failure",
    "right": "survivor",
}
THAI = [word for word in TIME | DATE | STATUS | FAILURE | SURVIVOR if "ก" <= word[0] <= "๛"]
BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")


@lru_cache(maxsize=4096)
def parts(name: str) -> tuple[str, ...]:
    """The words of a column's name, without what is in brackets."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", BRACKETS.sub(" ", name[:200]))
    return tuple(re.findall(r"[\u0e01-\u0e4e]+|[^\W\d_]+|\d+|#", fold(spaced)))


def mentions(name: str, words: frozenset[str]) -> bool:
    """Whether a name holds one of these words. Thai is written without spaces between them."""
    found = parts(name)
    return any(
        part in words and (len(part) > 1 or len(found) == 1 or part == "t" == found[0])
        if part.isascii()
        else any(word in part for word in words if not word.isascii())
        for part in found
    )


def unit_of(name: str) -> str:
    """The unit that a header gives, as in "Time (h)" or "age_days"; "" if it gives none."""
    if bracketed := BRACKETS.findall(name):
        inside = bracketed[-1].strip()
        if fold(inside).rstrip(".") in UNITS:
            return UNITS[fold(inside).rstrip(".")]
        # Such as "1000 km" and "kcycles", but not "batch A" or "week 3".
        found = parts(re.sub(r"[x×] ?10[\d^,e ]*$", "", inside)) or ("",)
        stem = re.sub("^(kilo|mega|milli|micro|[kmμn])", "", found[-1])
        lettered = len(found) > 1 and len(found[-1]) == 1 and not found[-2].isdigit()  # "lot D"
        if {found[-1], stem} & (UNITS.keys() | COUNTS_OF_USE) and not lettered:
            return inside
        name = BRACKETS.sub(" ", name)
    units = [UNITS[part] for part in parts(name) if part in UNITS]
    # In "thousand hours" or "hours x 100" the unit is not the hour.
    scaled = re.search(r"\d|thousand|million|hundred|\bk\b", fold(name))
    return units[0] if len(units) == 1 and not (scaled or periodic(name)) else ""


def periodic(name: str) -> bool:
    """Such as "time of day" and "hours per week", which are no lengths of life."""
    pattern = r"\b(per|(time|hour|day|week|month) of) (day|week|month|year)\b"
    return bool(re.search(pattern, " ".join(parts(name))))


def meaning(word: str) -> bool | None:
    """True if a folded word or phrase says "failed", False if "still running", else None."""
    word = re.sub(r"^(is |has |still |right |ยัง|ถูก)+|(อยู่|แล้ว|[.?])$", "", re.sub("[-_]", " ", word))
    if word in FAILURE or word in SURVIVOR:
        return word in FAILURE
    negated = re.fullmatch(r"(?:did not |not |no |non ?|un|ไม่)(.{3,20})", word)
    opposite = meaning(negated[1]) if negated else None
    return None if opposite is None else not opposite


def censoring(word: str) -> str:
    """The key in KINDS for a status such as "left-censored" or "failed"; "" if there is none."""
    if kind := re.fullmatch(r"(left|right|interval|exact)([-_ ]?(cens|fail)\w*)?", word):
        return kind[1]
    side = meaning(word) if len(word) > 1 else None
    return "" if side is None else "interval" if side else "right"


def sense(name: str) -> bool | None:
    """Whether "yes" in a column of this name means a failure. None if the name does not say."""
    found = parts(name)
    if found in (("delta",), ("δ",), ("d",), ("observed",), ("event", "observed")):
        return True
    if found == ("cnsr",):
        return False
    words = [part for part in found if part not in STATUS | TWO_FACED and len(part) > 1]
    return meaning(" ".join(words).removeprefix("การ"))


def role(name: str) -> str:
    """What a column's name suggests that it holds; "" if nothing."""
    if mentions(name, NOTE):
        return "note"
    if mentions(name, DATE):
        return "date"
    if _is_quantity(name):
        return "quantity"
    if mentions(name, STATUS):
        return "status"
    if mentions(name, TIME) or (unit_of(name) in UNITS.values() and BRACKETS.search(name)):
        return "time"
    states = (FAILURE | SURVIVOR | TWO_FACED) - {"ok", "pass", "operating", "working", "s", "f"}
    if sense(name) is not None or mentions(name, states):
        return "status"
    if mentions(name, LABEL) or fold(name) == "n°":
        return "label"
    return "date" if mentions(name, START | END) else ""


def labels(name: str) -> bool:
    """Whether a name is that of a label: "test temperature", but not "treatment length"."""
    found = [part for part in parts(name) if not part.isdigit() and (len(part) > 1 or part == "#")]
    return not found or mentions(found[-1], LABEL) or len(found[-1]) < 4 and found[0] != "no"


def _is_quantity(name: str) -> bool:
    found = parts(re.sub(r"[()\[\]]", " ", name))
    # "Number" and "unit no" are as often a serial number.
    plain = {*found} & (COUNTING - {"number", "num", "no", "#"} | {"of", "state"})
    counting = bool(plain) or fold(name).startswith(fold("จำนวน"))
    return counting and found != ("state",) and {*found} <= COUNTING | COUNTED and "°" not in name
