"""Tables of intervals: every column is used, harmless, or the cause of a refusal."""

import pytest
from readings import described, followed, lines, read, refusal, shown

BELOW, BESIDE = ("a,b", "a<b"), ("a,b",)
NUMBERED_BELOW, NUMBERED_BESIDE = ("1,2", "1<2"), ("1,2",)
CALENDAR = ("a,2025-05-19,09:00,2025-05-19,10:00", "b,2025-05-19,12:00,2025-05-20,01:00")


def plan(*rows):
    return lines("name,start,end", *rows)


def two_days(heading, first, second):
    """The times overlap, unless the days are heeded."""
    return lines(f"name,{heading},start,end", f"a,{first},09:00,12:00", f"b,{second},09:30,10:00")


def touching(heading, first, second):
    return lines(f"name,start,end,{heading}", f"a,0,1,{first}", f"b,1,2,{second}")


@pytest.mark.parametrize(
    "text",
    [
        two_days("Date", "2025-05-12", "2025-05-13"),
        two_days("Date", "2025-05-12 00:00:00", "2025-05-13 00:00:00"),
        two_days("Day", "1", "2"),
        two_days("Day", "Day 1", "Day 2"),
        two_days("Start date", "2025-05-12", "2025-05-13"),
        two_days("Weekday,Date", "Sun,2025-05-11", "Mon,2025-05-12"),
        lines("name,Date,start,end", "a,01/02/2025,09:00,12:00", "b,01/02/2025,13:00,14:00"),
        lines("name,date,start,end date,end", *CALENDAR),
        lines("name,From,From time,To,To time", *CALENDAR),
        lines("name,date from,time from,date to,time to", *CALENDAR),
        lines("name,start date,begin time,end date,finish time", *CALENDAR),
        lines("name,date,low,high", "a,2025-05-13,9,12", "b,2025-05-12,13,14"),
        plan("a,11/2023,12/2023", "b,10/2024,11/2024"),
        plan("a,2023/02,2023/11", "b,2024/1,2024/3"),
        plan("a,02.2023,11.2023", "b,03.2024,04.2024"),
        plan("a,Feb 2023,Nov 2023", "b,March 2024,Sept 2024"),
        plan("a,17-Mar-25,19-Mar-25", "b,20-Mar-25,01-Apr-25"),
        plan("a,3/17/98,3/19/99", "b,3/20/00,3/25/05"),
        plan("a,Mon 3/3/25 8:00 AM,Tue 3/4/25 5:00 PM", "b,Wed 3/5/25 8:00 AM,Wed 3/5/25 5:00 PM"),
        plan('a,"Monday, March 17, 2025","March 19th, 2025"', "b,2025-03-20,2025-03-21"),
        lines("name,Date,start,end", "a,2025-05-12,9am,1 PM", "b,2025-05-13,10 AM,11:30 AM"),
        lines("name,year,start,end", "a,2025,0,1", "b,2024,2,3"),
        plan("a,1/3,1/2", "b,2/3,3/4"),
        plan("a,1/2,3/2", "b,5/2,7/2"),
        plan("a,0,11/2023", "b,1/2,1"),
        plan("a,09.00,10.30", "b,11.00,12.15"),
        plan("a,-inf,0", "b,1,Inf"),
        touching("closed", "left", "both"),
        touching("closed", "both", "right"),
        lines("name,start,end (exclusive)", "a,0,1", "b,1,2"),
        lines("name,start,end,closed", "a,0,1,false", "b,2,3,true"),
        lines("Task,Start,Finish,Baseline Start,Baseline Finish", "a,0,1,0,1", "b,2,3,4,5"),
        lines("term,estimate,conf.low,conf.high", "a,1,0,2", "b,4,3,5"),
        lines("name,start,end,unit", "a,0,1,ward 1", "b,2,3,ward 2"),
        lines("name,period", 'a,"[2024-01-01, 2024-02-01)"', 'b,"[2024-02-01, 2024-03-01)"'),
        lines("name,interval", 'a,"]0,1["', 'b,"[1,2]"'),
        lines("a [0,1]", "b (1,2]"),
        "a=[0,1] b=[2,3]",
        lines("Period,2024-01-01,2024-03-31", "", "#,Task,Start,End", "1,a,0,1", "2,b,2,3"),
        lines('"start" "end"', '"a" 0 1', '"b" 2 3'),
        lines("who l r Source Work", "a 0 1 p 8:00", "b 2 3 q 4:00"),
        '[{"from": 0, "to": 1, "name": "a"}, {"from": 2, "to": 3, "name": "b"}]',
        lines("    name,start,end", "a,0,1", "b,2,3"),
        lines("start,end", "a,0,1", "b,2,3"),
        lines(
            "Fit: aov(formula = y ~ g)",
            "",
            "$g",
            "  diff  lwr upr p adj",
            "a    1 -0.5 2.5  0.21",
            "b    6  4.5 7.5  0.00",
        ),
        lines('track name="x y"', "chr1\t0\t50\ta\t0\t+", "chr1\t50\t80\tb\t0\t-"),
        lines("chrom\tchromStart\tchromEnd\tname", "1\t0\t50\ta", "1\t50\t80\tb"),
        '{"name": ["a", "b"], "start": [0, 2], "end": [1, 3]}',
        '{"a": {"start": 0, "end": 1}, "b": {"Start": 2, "End": 3}}',
        '{"closed": "left", "labels": ["a", "b"], "intervals": [[0, 1], [1, 2]]}',
        '{"title": "x", "tasks": [{"id": "a", "span": [0, 1]}, {"id": "b", "span": [2, 3]}]}',
        '[["name", "start", "end"], ["a", 0, 1], ["b", 2, 3]]',
        '[{"id": "a", "l": 0, "r": 1, "pos": [0, 9]}, {"id": "b", "l": 2, "r": 3, "pos": [0, 9]}]',
        '{"a": "[0, 1)", "b": "[1, 2)"}',
    ],
)
def test_a_is_below_b(cli, text):
    assert read(cli, text) == described(*BELOW)


@pytest.mark.parametrize(
    "text",
    [
        touching("closed", "right", "left"),
        touching("status", "open", "closed"),
        lines("a (0,1]", "b [1,2)"),
        two_days("Date", "2025-05-12", "2025-05-12"),
        two_days("Room", "1", "2"),
        two_days("Tag", "talk", "break"),
        lines("name,date,start,end date,end", "a,2025-05-19,09:00,2025-05-21,10:00", CALENDAR[1]),
    ],
)
def test_a_is_beside_b(cli, text):
    assert read(cli, text) == described(*BESIDE)


@pytest.mark.parametrize(
    ("text", "advice", "right"),
    [
        (two_days("Day", "Mon", "Tue"), ["--date-format '%a'"], BELOW),
        (two_days("Date", "20250512", "20250513"), ["--date-format '%Y%m%d'"], BELOW),
        (two_days("Date", "01/02/2025", "02/02/2025"), ["--dates dmy"], BELOW),
        (two_days("on", "12 May 2025", "13 May 2025"), ["--date-column on"], BELOW),
        (two_days("on", "12 May 2025", "13 May 2025"), ["--ignore-column on"], BESIDE),
        (two_days("on", "May 12", "May 13"), ["--date-column on", "--date-format '%b %d'"], BELOW),
        (
            lines("name,Date,Start,End", "a,2025-05-12,9,12", "b,2025-05-13,10,11"),
            ["--date-column Date", "--date-format '%Y-%m-%d %H'"],
            BELOW,
        ),
        (plan("a,Feb-23,Nov-23", "b,Mar-24,Sep-24"), ["--date-format '%b-%y'"], BELOW),
        (plan("a,2/23,11/23", "b,3/24,4/24"), ["--date-format '%m/%y'"], BELOW),
        (plan("a,10.2023,12.2023", "b,10.2024,11.2024"), ["--date-format '%m.%Y'"], BELOW),
        (plan("a,03.04,28.04", "b,05.05,09.05"), ["--date-format '%d.%m'"], BELOW),
        (plan("a,03.04,28.04", "b,05.05,09.05"), ["--decimal point"], BESIDE),
        (plan("a,2/28,2/29", "b,4/1,4/2"), ["--date-format '%m/%d'"], BELOW),
        (plan("a,01032024,05032024", "b,02042024,03042024"), ["--date-format '%d%m%Y'"], BELOW),
        (plan("a,2024-W01,2024-W03", "b,2024-W05,2024-W10"), ["--date-format '%G-W%V'"], BELOW),
        (
            lines("name,Day,start,end", "a,1,9,12", "b,2,10,11"),
            ["--date-column Day", "--date-format '%j %H'"],
            BELOW,
        ),
        (
            lines("name,year,start week,end week", "a,2024,1,3", "b,2025,2,4"),
            ["--ignore-column year"],
            BESIDE,
        ),
        (plan("a,24-03-01,24-03-10", "b,24-04-05,24-04-06"), ["--dates ymd"], BELOW),
        (plan("a,24-03-01,24-03-10", "b,24-04-05,24-04-06"), ["--dates dmy"], BESIDE),
        (lines("name,pos", 'a,"(0, 1)"', 'b,"(2, 3)"'), ["--from intervals"], BELOW),
        (plan("a,0,1", ",2,3"), ["--number-rows"], NUMBERED_BELOW),
        (touching("end_open", "true", "true"), ["--half-open"], BELOW),
        (touching("bounds", "[)", "[)"), ["--half-open"], BELOW),
        ('{"half_open": true, "intervals": [[0, 1], [1, 2]]}', ["--half-open"], NUMBERED_BELOW),
        (lines("chrom,start,end", "1,0,5", "1,5,8"), ["--half-open"], NUMBERED_BELOW),
        (lines("chrom,start,end", "1,0,5", "1,5,8"), ["--ignore-column chrom"], NUMBERED_BESIDE),
        (lines("1\t0\t5", "1\t5\t8"), ["--from bed"], NUMBERED_BELOW),
        (lines("X\t0\t5", "X\t5\t8"), ["--from bed"], NUMBERED_BELOW),
        (
            '{"start": [0, 2], "end": [1, 3]}',
            ["--start-column start --end-column end"],
            NUMBERED_BELOW,
        ),
        (
            lines("Task,Plan Start,Plan End,Actual Start,Actual End", "a,0,1,0,4", "b,2,3,4,5"),
            ["--start-column 'Actual Start' --end-column 'Actual End'"],
            BESIDE,
        ),
        (
            lines("g,min,max,CI", 'a,0,9,"[1, 2]"', 'b,0,9,"[3, 4]"'),
            ["--start-column CI --end-column CI"],
            BELOW,
        ),
        (
            lines("g,x,y", 'a,"[0, 9]","[1, 2]"', 'b,"[0, 9]","[3, 4]"'),
            ["--start-column y --end-column y"],
            BELOW,
        ),
        (lines("name,start,end,unit", "a,1,2,h", "b,3,4,min"), ["--ignore-column unit"], BELOW),
    ],
)
def test_the_advice_gives_the_right_order(cli, text, advice, right):
    assert followed(cli, text, *advice) == described(*right)


@pytest.mark.parametrize("columns", [("2", "4"), ("3", "5"), ("'Out date'", "'In time'")])
def test_a_chosen_column_brings_its_date_or_its_time(cli, columns):
    text = lines("leg,Out date,Out time,In date,In time", *CALENDAR)
    start, end = columns
    assert read(cli, text, f"--start-column {start} --end-column {end}") == described(*BELOW)


def test_an_element_may_be_called_like_a_key(cli):
    assert read(cli, '{"covers": [0, 1], "links": [2, 3]}') == described(
        "covers,links", "covers<links"
    )


def test_a_file_called_bed_is_half_open(cli, tmp_path):
    (tmp_path / "genes.bed").write_text("2L\t0\t5\n2L\t5\t8\n")
    assert cli("show", "genes.bed", "--to", "ascents").out == "(0, 1)\n"


@pytest.mark.parametrize(
    ("text", "flags", "cause"),
    [
        (two_days("Month,Day", "5,31", "6,1"), "", "'Month' and 'Day' may hold the day"),
        (two_days("Date,Back", "2025-05-12,2025-05-14", "2025-05-13,2025-05-13"), "", "'Back'"),
        (two_days("Meets", "MWF", "TR"), "", "'Meets' may hold the day"),
        (lines("Mon,09:00,12:00", "Tue,09:30,10:00"), "", "column 1 may hold the day"),
        (
            lines("Date,Start,End", "2025-05-12,9:00,9:30", ",9:00,9:10", "2025-05-13,9:00,9:30"),
            "",
            "line 3 has no endpoints",
        ),
        (lines("name,start date,time,end date,time", *CALENDAR), "", "holds times of day"),
        (lines("start year,start month,end year,end month", "2020,1,2020,5"), "", "is split over"),
        (
            lines("start,end,zone", "9:00,9:30,UTC", "11:00,12:00,Asia/Tokyo"),
            "",
            "several time zones",
        ),
        (lines("start,end,All day", "9:00,9:30,False", "0:00,0:00,True"), "", "overrides"),
        (lines("gene,chr,start,end", "a,1,0,5", "b,2,6,8"), "", "share no axis"),
        (lines("chr1 0 5 x", "chr2 6 8 y"), "--start-column 2 --end-column 3", "share no axis"),
        (
            plan("a,3/17/65,3/19/67", "b,3/20/70,3/25/75"),
            "",
            "'3/17/65' could be in either century",
        ),
        (plan("a,Tue 3/17/25,Wed 3/19/25"), "", "2025-03-17 is a Monday"),
        (plan("a,13/02/2024,14/02/2024"), "--dates mdy", "no date by --dates mdy"),
        (plan("a,2023,11/2023"), "", "not written like the other"),
        (plan("a,3.4,28.4", "b,5.5,9.5"), "--dates dmy", "has no year"),
        (
            lines("year,start,end", "2024,Jan 5,Jan 9", "2025,Jan 6,Jan 7"),
            "--date-format '%b %d'",
            "each row's 'year'",
        ),
        (
            lines("Date,start,end", "2025-05-12,9h,11h", "2025-05-13,9h,10h"),
            "--date-format %Hh",
            "each row's 'Date'",
        ),
        (plan("a,0,1", plan("b,2,3")), "", "a second table starts at line 3"),
        (plan("a,Q1,Q2"), "", "'Q1' is not a number, a date or a time"),
        (plan("a,1,2"), "--date-format %Q", "must hold codes"),
        (plan("a,1,2"), "--date-format '%H %p'", "only beside %I"),
        (plan("a,1.I.2024,x"), "--date-format %d.I.%Y", "'x' is no date in the form"),
        (plan("#1,0,", "b,1,2"), "", "line 2: the end is missing"),
        (plan("a,0,1,5", "b,2,3,5"), "", "more than 3 cells"),
        (plan("a,0,1"), "--ignore-column x", "no column 'x' for --ignore-column"),
        (plan("a,0,1"), "--number-rows --name-column 1", "not both"),
        (lines("a,0,1", plan("b,2,3")), "", "line 1 looks like data"),
        (touching("closed", "left", "?"), "", "names no side"),
        (lines("a [0,0)", "b [1,2)"), "", "is empty"),
        (lines("from_id,to_id", "1,2", "2,3"), "", "--from relations"),
        (lines("1: [2, 3]", "2: [4, 5]"), "", "found no columns"),
        ('{"x": [0, 2, 4], "y": [1, 3, 5]}', "", "--start-column x --end-column y"),
        ('{"start": [0, 2, 4], "end": [1, 3]}', "", "differ in length"),
    ],
)
def test_refusals_name_their_cause(cli, text, flags, cause):
    assert cause in refusal(cli, text, flags)


@pytest.mark.parametrize(
    ("text", "flags", "account"),
    [
        (
            lines("My plan", "Task;Owner;From;To", "# late", "a;x;0,5;1"),
            "--half-open",
            "a table of intervals; names in 'Task', from 'From' to 'To'; "
            "each endpoint is a number, with a decimal comma; half-open; "
            "ignored 'Owner', 1 title line, 1 comment line",
        ),
        (
            two_days("Date", "13/05/2025", "14/05/2025"),
            "--number-rows",
            "a table of intervals; rows numbered, from 'Date' + 'start' to 'Date' + 'end'; "
            "each endpoint is a date, day first; closed; ignored 'name'",
        ),
        (
            "(0, 1], [1, 2]",
            "",
            "a table of intervals; rows numbered, intervals in column 1; "
            "each endpoint is a number; each end open or closed as written",
        ),
    ],
)
def test_the_account(cli, text, flags, account):
    assert shown(cli, text, flags).json["read_as"] == account
