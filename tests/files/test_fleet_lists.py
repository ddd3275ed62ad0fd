"""Fleet lists as their keepers lay them out: other headings, other words, and columns that mislead."""

import io
import warnings
import zipfile
from fractions import Fraction

import openpyxl
import pandas as pd
import pytest

import platoon as pl

from .test_roster import CLEAN, HEADER, TRUCKS, workbook

pytestmark = pytest.mark.filterwarnings("error")
E, F = ("electric", 0.048), ("fuel", 0.07)


def read(source, **options):
    data = source.replace(" / ", "\n").encode() if isinstance(source, str) else source
    return {t.name: (t.kind, float(t.saving)) for t in pl.read_roster(data, **options).trucks}


@pytest.mark.parametrize(
    "text",
    [
        "vehicle_id,vehicle_type,fuel_type / A,Tipper,Diesel / B,Van,Electric",
        "vehicle_id,vehicle_type,fuel_type,saving / A,Tipper,Diesel,0.07 / B,Van,Electric,0.048",
        "Truck,Type,Fuel Type / A,E,Diesel / B,F,Electric",
        "Truck,Type,Fuel / A,f,Diesel / B,e,",
        "Truck,Type,Fuel / A,f,31 / B,e,0",
        "Fleet No,Reg Plate,Fuel Type / A,AA 1,Unleaded / B,AA 2,Battery Electric",
        "Vehicle Type,Public Vehicle Number,Vehicle Fuel Source / Truck,A,Bio-Diesel / Van,B,Electric",
        "vehicle_name,vehicle_id,fuel_type / A,101,Petrol / B,102,BEV",
        "Fleet / Asset ID,Make,Primary Fuel,Secondary Fuel / A,Ford,GASOLINE,Electric / B,Kia,ELECTRICITY,",
        "VIN,Powertrain,Fuel Type / A,ICE,Diesel / B,BEV,Electric",
        "Vehicle,VRM,Fuel / ,A,HEAVY OIL / ,B,Electric",
        "Fleet,Power / Truck,Fuel,Notes / A,f, / B,e,",
        "Asset ID,Power / Truck,Type / A,f / B,e",
        "Truck,Type,Total savings,Fuel saving ($/km) / A,f,9,0.07 / B,e,8,",
    ],
)
def test_the_columns_are_found_with_no_help(text):
    assert read(text) == {"A": F, "B": E}


@pytest.mark.parametrize(
    ("text", "doubt", "options"),
    [
        ("Truck,Fuel,Annual CO2 savings (kg) / A,Diesel,1 / B,EV,9400", "not an amount", {"saving": ""}),
        ("Truck,Fuel,Savings (per year) / A,Diesel,1 / B,EV,2", "not an amount", {"saving": ""}),
        ("Vehicle,Fleet No,Fuel / Transit,A,Diesel / Transit,B,EV", "from 'Fleet No'", {"name": "Fleet No"}),
        ("Truck;Type;Antrieb / A;Van;Diesel / B;Bus;BEV", "column 'Antrieb'", {"kind": "antrieb"}),
        ("Truck,Type,Fuel / A,ICE,Diesel / B,EV,Diesel", "disagree in row 3", {"kind": "Type"}),
        ("Truck,Type,Fuel Type / A,F,D / B,E,P", "disagree in row 2", {"kind": "Type"}),
    ],
)
def test_a_guess_is_announced_unless_the_caller_makes_it(text, doubt, options):
    with pytest.warns(UserWarning, match=doubt) as caught:
        assert read(text) == {"A": F, "B": E}
    assert caught[0].filename == __file__
    assert read(text, **options) == {"A": F, "B": E}


@pytest.mark.parametrize(
    ("text", "options", "doubt"),
    [
        ("Truck,Type,Savings / A,f,1200 / B,e,9400", {}, "1200 is large"),
        ("Truck,Type,CO2 saving (g/km) / A,f,2 / B,e,3", {}, "read as money"),
        ("Truck,Type / A,E / B,C", {"types": {"C": "fuel"}}, "may be classes.*'E' as electric"),
        ("Truck,Type / A,Diesel / B,EV", {"types": {"Deisel": 0.08}}, "Did you mean 'diesel'"),
    ],
)
def test_what_may_be_a_misreading_is_announced(text, options, doubt):
    with pytest.warns(UserWarning, match=doubt):
        read(text, **options)


@pytest.mark.parametrize(
    ("text", "refusal", "options", "trucks"),
    [
        (
            "id;type;name / 1;ICT;A / 2;BET;B",
            r"row 2.*types=\{'ICT': \.\.\., 'BET': \.\.\.\}.*types from 'type'.*'id', 'type', 'name'",
            {"types": {"ict": "diesel", "BET": "electric"}},
            {"A": F, "B": E},
        ),
        (
            "Truck,Fuel / A,Diesel / B,Diesel/Electric",
            "row 3.*types=",
            {"types": {"Diesel/Electric": 0.06, "Diesel": 0.08}},
            {"A": ("fuel", 0.08), "B": ("Diesel/Electric", 0.06)},
        ),
        (
            "Vehicles / Vehicle_ID,Duty,Year / A,Heavy,2019 / B,Light,2020",
            "row 2 has a name column, 'Vehicle_ID', but no type column.*'Duty', 'Year'.*kind=",
            {"kind": "Duty", "types": {"Heavy": "fuel", "Light": "electric"}},
            {"A": F, "B": E},
        ),
        (
            "Unit,Make / A,DAF / B,MAN",
            "kind='', types",
            {"kind": "", "types": {"": "fuel"}},
            {"A": F, "B": F},
        ),
        ("Make,Fuel / DAF,Diesel / DAF,EV", "no name column.*name=''", {"name": ""}, {"1": F, "2": E}),
        (
            "Tag,Drive,Gain / A,f,0.1 / B,e,",
            "no header.*'Tag', 'Drive', 'Gain'.*name=.*kind=",
            {"name": "Tag", "kind": "Drive", "saving": "Gain"},
            {"A": ("fuel", 0.1), "B": E},
        ),
        (
            "Truck,Powertrain,Fuel Type / A,Hybrid,Diesel / B,BEV,Electric",
            "kind='Powertrain' or kind='Fuel Type'",
            {"kind": "Fuel Type"},
            {"A": F, "B": E},
        ),
        ("Truck,Type,Saving % / A,f,9 / B,e,8", "saving=''", {"saving": ""}, {"A": F, "B": E}),
        ("Truck,Fuel / A, / B,EV", "row 2 has no type.*types=", {"types": {"": "fuel"}}, {"A": F, "B": E}),
    ],
)
def test_a_refusal_gives_the_argument_that_mends_it(text, refusal, options, trucks):
    with pytest.raises(ValueError, match=refusal):
        read(text)
    assert read(text, **options) == trucks


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"name": "Tag"}, "no column headed 'Tag'.*'truck', 'type', 'saving'"),
        ({"saving": "Gain"}, "no column headed 'Gain'"),
        ({"kind": 1}, "kind= takes a column's heading"),
        ({"types": ["gas"]}, "types must be a dict"),
        ({"types": {"gas": "hybrid"}}, "'electric', 'fuel' or a saving"),
        ({"types": {"gas": 0}}, "greater than 0"),
        ({"types": {"gas": ...}}, r"types\['gas'\]"),
        ({"types": {"gas": 0.1, "Gas": 0.2}}, "two meanings"),
        ({"sheet": "Fleet"}, "no workbook"),
    ],
)
def test_a_bad_argument_is_named(options, message):
    with pytest.raises(ValueError, match=message):
        read(CLEAN, **options)


def test_a_first_truck_is_not_taken_for_a_header():
    with pytest.raises(ValueError, match="no type column"):
        read("A,Diesel / B,Diesel / C,Electric", name="")


def test_a_kind_with_its_own_savings_keeps_its_name():
    assert read("truck,type,saving / A,petrol,0.06 / B,e,") == {"A": ("petrol", 0.06), "B": E}


@pytest.mark.parametrize("error", ["#N/A", "#REF!"])
@pytest.mark.parametrize("place", range(3))
def test_a_spreadsheet_error_is_refused_with_its_row(error, place):
    rows = [[*HEADER, "VIN"], ["A", "e", "0.05", "1"], ["B", "f", "0.06", "2"]]
    rows[2][place] = error
    for data in workbook(rows), " / ".join(map(",".join, rows)):
        with pytest.raises(ValueError, match=f"row 3 holds the spreadsheet error {error}"):
            read(data)


def hiding(data, *titles):
    book = openpyxl.load_workbook(io.BytesIO(data))
    for title in titles:
        book[title].sheet_state = "hidden"
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def test_a_hidden_sheet_is_read_only_by_name():
    data = workbook([HEADER, ["X", "e"], ["Y", "e"]], [HEADER, ["A", "f"], ["B", "e"]])
    assert read(hiding(data, "Sheet1")) == {"A": F, "B": E}
    assert read(hiding(data, "Sheet1"), sheet="Sheet1") == {"X": E, "Y": E}
    with pytest.raises(ValueError, match="Hidden sheets.*'Sheet1', 'Sheet2'"):
        read(hiding(data, "Sheet1", "Sheet2"))
    with pytest.raises(ValueError, match="no sheet named 'Fleet'.*'Sheet1', 'Sheet2'"):
        read(data, sheet="Fleet")


def test_a_workbooks_own_warnings_are_not_passed_on():
    plain = zipfile.ZipFile(io.BytesIO(workbook([HEADER, ["A", "f"], ["B", "e"]])))
    extension = b'<extLst><ext uri="{CCE6A557-97BC-4b89-ADB6-D9C93CAAB3DF}"/></extLst></worksheet>'
    with zipfile.ZipFile(saved := io.BytesIO(), "w") as file:
        for name in plain.namelist():
            file.writestr(name, plain.read(name).replace(b"</worksheet>", extension))
    with pytest.warns(UserWarning, match="Data Validation"):
        openpyxl.load_workbook(saved)
    assert read(saved.getvalue()) == {"A": F, "B": E}


@pytest.mark.parametrize("ending", ["\r", "\n"])
@pytest.mark.parametrize(
    "name",
    ["Müller", "José", "Björn", "García", "Muñoz", "Søren", "Émile", "Straße", "François", "Åsa", "O’Neil"],
)
def test_a_mac_csv_reads_rightly_or_warns_and_a_windows_one_reads_rightly(name, ending):
    text = ending.join(["truck,type", f"{name},e", "B,f"])
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        assert name in read(text.encode("mac_roman")) or name in str(caught[0].message)
        assert name in read(text.encode("cp1252"))


def test_a_dataframe_is_a_source():
    frame = pd.read_csv(
        io.StringIO(CLEAN), dtype={"saving": "float32"}, na_values={"saving": ""}, keep_default_na=False
    )
    assert pl.read_roster(frame).trucks == pl.read_roster(frame.set_index("truck")).trucks == TRUCKS
    frame = pd.DataFrame({"Fleet No": [101, 102, None], "Fuel": pd.Categorical(["EV", "Petrol", None])})
    assert pl.read_roster(frame).trucks[0] == pl.Truck("101", "electric", Fraction("0.048"))
    with pytest.raises(ValueError, match="no name column"):
        pl.read_roster(frame[["Fuel"]])


def test_a_missing_file_names_its_folder_and_the_sample_says_how_to_get_it(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(ValueError, match="puts back missing files") as refusal:
        pl.read_roster("sample_roster.csv")
    assert str(tmp_path) in str(refusal.value)


@pytest.mark.parametrize(
    "words, meaning",
    [
        ("conventional|Conv.|DSL|dies|ICE|ICE truck|ICET|Diesel (ICE)|Conventional diesel|Diesel Euro VI", F),
        ("UNL|ULP|PET|B7|HVO100|fossil|fuel-powered truck", F),
        ("ELEC|Elec.|ELE|EL|e-truck|EV (battery)|Battery electric vehicle (BEV)|electric battery", E),
    ],
)
def test_the_words_and_short_codes_for_fuels(words, meaning):
    for word in words.split("|"):
        assert read(f"truck,type / A,{word} / B,{word}") == {"A": meaning, "B": meaning}, word


@pytest.mark.parametrize(
    "word", ["GAS", "D", "HYB", "PHEV", "ZEV", "CNG", "DSL/ELEC", "ELEC (hybrid)", "E85"]
)
def test_an_ambiguous_fuel_is_refused_by_name(word):
    with pytest.raises(ValueError) as refusal:
        read(f"truck,type / A,DSL / B,{word}")
    assert f"row 3: type {word!r}" in str(refusal.value)


def test_a_conventional_cab_does_not_outrank_a_column_of_fuels():
    assert read("truck,type,fuel / A,Conventional,DSL / B,Conventional,ELEC") == {"A": F, "B": E}


def sheets(**tables):
    book = openpyxl.Workbook()
    for title, rows in tables.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


@pytest.mark.parametrize(
    "rows",
    [
        [["truck", "type"], ["A", "diesel", "sold in May"], ["B", "EV"]],
        [["truck", "type"], ["A", "diesel"], [None, None, None, "ask"], ["B", "EV"], [None, None, "checked"]],
        [[None, "truck", "type"], ["new", "A", "diesel"], [None, "B", "EV"], ["more to come"]],
        [["truck", "type", None, "Notes:"], ["A", "diesel"], ["B", "EV"], [None, None, None, "checked"]],
    ],
)
def test_notes_beside_the_table_are_ignored(rows):
    frame = pd.read_excel(io.BytesIO(data := sheets(Fleet=rows)), sheet_name="Fleet")
    for source in data, frame, frame.to_csv(index=False).encode():
        assert read(source) == {"A": F, "B": E}


def test_a_sheet_is_found_in_any_case_or_spacing_unless_two_fit():
    rows = [["truck", "type"], ["A", "diesel"], ["B", "EV"]]
    data = sheets(**{"Summary ": rows, "Fleet 1": rows[:1], "fleet1 ": rows})
    for name in "Summary", "SUMMARY", " sum mary", "Fleet1":
        assert read(data, sheet=name) == {"A": F, "B": E}
    with pytest.raises(ValueError, match="could be 'Fleet 1' or 'fleet1 '"):
        read(data, sheet="fl eet1")
