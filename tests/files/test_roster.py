import csv
import io
import zipfile
from collections import Counter
from fractions import Fraction

import openpyxl
import pytest
from hypothesis import given

import platoon as pl
from platoon.files.plan import settlement

from .. import brute

CLEAN = "truck,type,saving\n007,electric,0.05\nNA,fuel,\nMüller,gas,0.061\n"
TRUCKS = (
    pl.Truck("007", "electric", Fraction("0.05")),
    pl.Truck("NA", "fuel", Fraction("0.07")),
    pl.Truck("Müller", "gas", Fraction("0.061")),
)
HEADER = ["truck", "type", "saving"]


def workbook(*sheets, formats=None):
    book = openpyxl.Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    for cell, number_format in (formats or {}).items():
        sheet[cell].number_format = number_format
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def archive(size):
    with zipfile.ZipFile(saved := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as file:
        file.writestr("xl/worksheets/sheet1.xml", b" " * size)
    return saved.getvalue()


SAME = {
    **{
        code: CLEAN.encode(code) for code in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")
    },
    "tabs": CLEAN.replace(",", "\t").encode(),
    "old line ends": CLEAN.replace("\n", "\r").encode(),
    "decimal commas": ("sep=;\n" + CLEAN.replace(",", ";").replace("0.", "€ 0,")).encode("cp1252"),
    "title": ("Fleet, March; draft\n\n" + CLEAN.replace("\n", "\n,,\n \n")).encode(),
    "spaces": CLEAN.replace(",", " ,\xa0").replace("007", ' "007"').replace("ü", "u\u0308").encode(),
    "other words": "Notes,Saving ($/km),VEHICLE TYPE,Truck ID\nx,$0.05,BEV,007\n"
    ',,Diesel,NA\n,"0,061",gas,Müller'.encode(),
    "xlsx": workbook(
        [["Notes"]],
        [["Fleet"], [], HEADER, [7, "EV", 0.05], ["NA", "ICE"], ["Müller", "gas", 0.061]],
        formats={"A4": "000"},
    ),
}


@pytest.mark.parametrize("form", SAME)
def test_a_file_as_people_save_it_reads_like_a_clean_one(form, tmp_path):
    (path := tmp_path / "roster").write_bytes(SAME[form])
    assert pl.read_roster(path).trucks == pl.read_roster(io.BytesIO(SAME[form])).trucks == TRUCKS


@pytest.mark.parametrize(("name", "code"), [("Камаз", "cp1251"), ("Dvořák", "cp1250"), ("Łódź", "cp1250")])
def test_a_guessed_code_page_is_announced(name, code):
    data = f"truck,type\n{name},e\nB,f".encode(code)
    with pytest.warns(UserWarning, match=name):
        assert pl.read_roster(data).trucks[0].name == name
    assert pl.read_roster(data, encoding=code).trucks[0].name == name


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("007,e,", "row 5.*'007' is already used in row 2"),
        ("X,hydrogen,", "row 5.*'hydrogen'.*needs a saving"),
        ("X,e,10%", "row 5.*'10%' is a percentage"),
        ("X,e,0", "row 5.*greater than 0"),
        ("X,e,-0.1", "row 5.*greater than 0"),
        ("X,e,nan", "row 5.*not a number"),
        ("X,e,1e999", "row 5.*1e30"),
        ('X,e,"1,234"', "row 5.*decimals or thousands"),
        ("X,e,1,5", "row 5 has 4 cells"),
        ("X,e,$1\nY,e,€1", "row 6.*another currency"),
        (",e,0.1", "row 5 has no name"),
        ("Total", "row 5 has no type"),
        ('"X,e,1\nY,e,1', "row 5.*unmatched quote"),
    ],
)
def test_a_bad_row_is_named_with_its_cause(row, message):
    with pytest.raises(ValueError, match=message):
        pl.read_roster((CLEAN + row).encode())


BAD_FILES = {
    "no header": lambda: b"",
    "at least 2 trucks, not 0": lambda: b"truck,type\n",
    "row 1 looks like a truck": lambda: b"A,e\ntruck,type\nB,e\nC,f",
    "'type' and 'Type' mean the same": lambda: b"truck,type,Type\nA,e,f",
    "amount per km": lambda: b"truck,type,saving (%)\nA,e,10\nB,f,12",
    "mile.*amount per km": lambda: b"truck,type,saving ($/mile)\nA,e,1\nB,f,2",
    "is column 'savng' the saving": lambda: b"truck,type,savng\nA,e,1\nB,f,2",
    "row 3 is not utf-8": lambda: "truck,type\nZoë Müller,e\nGül Öz".encode() + b"\xff,f",
    "binary": lambda: b"%PDF-1.4 stream \0 endstream",
    "old .xls": lambda: b"\xd0\xcf\x11\xe0",
    "damaged": lambda: SAME["xlsx"][:500],
    "not a readable xlsx": lambda: archive(10),
    "limit of 50 MB": lambda: archive(50_000_001),
    "limit of 20 MB": lambda: b" " * 20_000_001,
    "row 2.*percentage": lambda: workbook([HEADER, ["A", "e", 0.1], ["B", "f"]], formats={"C2": "0%"}),
    "row 2.*formula": lambda: workbook([HEADER, ["A", "e", "=1/20"], ["B", "f"]]),
    "both hold a roster": lambda: workbook([HEADER], [HEADER]),
    "cannot read 'absent.csv'": lambda: "absent.csv",
}


@pytest.mark.parametrize("message", BAD_FILES)
def test_a_bad_file_is_refused(message):
    with pytest.raises(ValueError, match=message):
        pl.read_roster(BAD_FILES[message]())


def test_a_sheet_can_be_chosen():
    data = workbook([HEADER], [HEADER, ["=1+1", "e"], ["B", "f"]])
    assert pl.read_roster(data, sheet="Sheet2").names == ("=1+1", "B")


@given(brute.formations())
def test_the_settlement_brings_every_truck_to_its_payoff(formation):
    share, savings = pl.least_core(formation), formation.game.fleet.savings
    purse = Counter({i: savings[i - 1] for platoon in formation.platoons for i in platoon[1:]})
    home, crossing = {i: platoon for platoon in formation.platoons for i in platoon}, 0
    for payer, payee, amount in settlement(share):
        purse.update({payer: -amount, payee: amount})
        crossing += amount * (home[payer] != home[payee])
    assert all(purse[i] == x for i, x in share.payoffs.items())
    assert crossing == sum(gap for gap in share.transfers if gap > 0)


@pytest.mark.parametrize(("decimal", "separator"), [(".", ","), (",", ";")])
def test_names_stay_text_in_the_plan(tmp_path, decimal, separator):
    roster = 'truck,type\n=1+1,e\n<b>,f\n$x$,f\n007,f\n12,f\n@a,f\n"Zoë; =2, ""x""",f\n1-2,f'
    share = pl.least_core(pl.optimal_formation(pl.PlatoonGame(pl.read_roster(roster.encode()), 8)))
    data = pl.write_plan(share, tmp_path / "plan.csv", decimal).read_bytes()
    rows = list(csv.DictReader(io.StringIO(data.decode("utf-8-sig")), delimiter=separator))
    assert data.startswith(b"\xef\xbb\xbf")
    assert [row["truck"] for row in rows] == [
        "'=1+1",
        "<b>",
        "$x$",
        "'007",
        "12",
        "'@a",
        'Zoë; =2, "x"',
        "'1-2",
    ]
    assert (rows[0]["role"], rows[0]["payoff"]) == ("leader", f"0{decimal}042")
    assert rows[1]["pays"] == f"0{decimal}006 to =1+1"


def test_a_changed_plan_is_never_overwritten(tmp_path):
    share, path = pl.least_core(brute.paper_formation()), tmp_path / "plan.csv"
    assert pl.write_plan(share, path) == pl.write_plan(share, path) == path
    path.write_text("my notes")
    assert pl.write_plan(share, path).name == "plan-2.csv"
    assert path.read_text() == "my notes"
    with pytest.raises(ValueError, match="cannot write"):
        pl.write_plan(share, tmp_path / "absent" / "plan.csv")
    with pytest.raises(ValueError, match="cannot be settled"):
        pl.write_plan(pl.Allocation(share.formation, [1] * 9), path)
