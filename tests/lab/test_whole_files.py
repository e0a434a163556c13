"""Every table of numbers is returned or named in a note. All the readings are synthetic."""

import openpyxl
import pytest

import pipeflow as pf
from pipeflow.lab.files import readings

BY_NUMBER = {"rate_column": 1, "stress_column": 2, "rate_unit": "1/s", "stress_unit": "Pa"}
HEADER, ROWS = "Shear rate (1/s),Shear stress (Pa)\n", "2,11\n20,35\n200,120\n"
CURVE = [(2, 11), (20, 35), (200, 120)]
FILES = {  # the text, the arguments, the names of the curves that are CURVE, and a note
    "segments": (
        "Segment,G' in Pa,τ in Pa,ɣ̇ in 1/s\n1|1,900,4,0.003\n1|2,950,4,0.03\n"
        "2|1,,11,2\n2|2,,35,20\n2|3,0,120,200",
        {},
        ["data"],
        "2 rows of an oscillation test",
    ),
    "oscillation alongside": (
        "Frequency,G',,Shear rate (1/s),Stress (Pa)\n1,9,,2,11\n2,9,,20,35\n3,9,,200,120",
        {},
        ["data"],
        "",
    ),
    "numbered titles": (f"1,mud A,1\n{ROWS}\n2,mud B,1\n{ROWS}", BY_NUMBER, ["mud A", "mud B"], ""),
    "titles without a gap": (f"1,A,3\n{ROWS}2,B,3\n{ROWS}", BY_NUMBER, ["A", "B"], ""),
    "an unlike table first": (f"n,R2\n.5,.9\n.6,.8\n\nx,y\n{ROWS}", BY_NUMBER, ["data"], "'R2'"),
    "one number, two tables": (
        "Shear rate (1/s),Stress (Pa),τ (Pa)\n2,11,1\n20,35,1\n200,120,1\n"
        "Shear rate (1/s),Time (s)\n1,1\n2,2",
        {"stress_column": 2},
        ["data"],
        "'Time (s)', unlike",
    ),
    "short headings": (f"Sweep\nS. Rate (1/s),S. Stress (Pa)\n{ROWS}", {}, ["Sweep"], ""),
    "unknown headings first": (f"Sweep\nx,y\n1,2\n3,4\n\nB\n{HEADER}{ROWS}", {}, ["B"], "'Sweep'"),
    "sections": (
        f"[Calibration]\nSpread = 0.2 Pa\n{HEADER}{ROWS}\n[Sample]\n{HEADER}{ROWS}",
        {},
        ["Calibration", "Sample"],
        "",
    ),
    "total": (
        f"Sample,{HEADER}gel,2,11\ngel,20,35\ngel,200,120\nTotal,222,166\nTotal,444,332",
        {},
        ["gel"],
        "total",
    ),
    "a sample named Total": (
        f"Sample,{HEADER}Total,2,11\nTotal,20,35\nTotal,200,120",
        {},
        ["Total"],
        "",
    ),
    "a remark in the first reading": (
        "Shear rate (1/s),Stress (Pa),T\n\n2,11,heating\n20,35,25\n200,120,25",
        {},
        ["data"],
        "",
    ),
    "a failed rate": (f"{HEADER}2,11\nOverload,20\n20,35\n200,120", {}, ["data"], "1 invalid"),
    "a setting under the title": (f"Gel A\nTemperature,20\n{HEADER}{ROWS}", {}, ["Gel A"], ""),
    "cyrillic": (f"Shear Rate (1/сек),Shear Stress (Па)\n{ROWS}", {}, ["data"], ""),
    "units listed": (f"Units: 1/s; Pa\nRun 1\nShear rate,Stress\n{ROWS}", {}, ["Run 1"], "above"),
    "units by name": (
        f"Pressure unit: bar\nStress limit: 5 kPa\nStress unit: Pa\nShear rate in 1/s\nName: A\n"
        f"Shear rate,Stress\n{ROWS}",
        {},
        ["A"],
        "above",
    ),
    "units over their columns": (f"1/s,Pa\nShear rate,Stress\n{ROWS}", {}, ["data"], "above"),
    "one in doubt": (f"A\nShear rate,Stress\n1,2\n3,4\nB\n{HEADER}{ROWS}", {}, ["B"], "rate_unit="),
    "its advice followed": (
        f"A\nShear rate (1/s),Stress\n2,.011\n20,.035\n200,.12\nB\n{HEADER}{ROWS}",
        {"stress_unit": "kPa"},
        ["A", "B"],
        "",
    ),
}


def points(curve):
    return list(zip(curve.shear_rate.m_as("1/s"), curve.stress.m_as("Pa").round(9), strict=True))


def read(tmp_path, text, **options):
    (tmp_path / "data.csv").write_text(text, encoding="utf-8")
    return pf.read_flow_curves(tmp_path / "data.csv", **options)


@pytest.mark.parametrize("kind", FILES)
def test_each_kind_of_file(tmp_path, kind):
    text, options, names, note = FILES[kind]
    curves = read(tmp_path, text, **options)
    assert [(curve.name, points(curve)) for curve in curves] == [(name, CURVE) for name in names]
    assert note in " ".join(curves.notes) and bool(note) == bool(curves.notes)


def test_a_log_and_a_creep_test_are_said_to_be_no_flow_curves(tmp_path):
    log, creep = read(tmp_path, f"{HEADER}80,41\n80.1,40\n80,39\n{HEADER}3,5\n2,5\n1.5,5.01")
    assert "one shear rate" in log.notes[0] and "creep" in creep.notes[0]


def test_a_refusal_lists_every_heading_and_names_a_strange_unit(tmp_path):
    text = "Point number,Sample temperature,Rotor speed,Torque percent,Gap setting,a (1/s),b (Pa)\n"
    text += "".join(f"1,2,3,4,5,{row}\n" for row in ROWS.split())
    with pytest.raises(pf.InputError, match=r"1 'Point number', .* 7 'b \(Pa\)'.*rate_column="):
        read(tmp_path, text)
    assert points(read(tmp_path, text, rate_column=6, stress_column=7)[0]) == CURVE
    with pytest.raises(pf.InputError, match="1/秒.*rate_unit="):
        read(tmp_path, f"Shear rate (1/秒),Stress (Pa)\n{ROWS}")


def saved(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return book


def test_sheets_that_are_unlike_or_in_doubt(tmp_path):
    path, fits = tmp_path / "a.xlsx", [("n", "R2"), (0.52, 0.998), (0.55, 0.991)]
    saved(path, summary=fits, readings=[("Col A", "Col B"), *CURVE])
    (curve,) = pf.read_flow_curves(path, **BY_NUMBER)
    assert points(curve) == CURVE and "'summary'" in curve.notes[0] and "sheet=" in curve.notes[0]
    assert pf.read_flow_curves(path, sheet=2, **BY_NUMBER).notes == []
    assert pf.read_flow_curves(path, sheet="Summary", **BY_NUMBER)[0].name == "summary"
    with pytest.raises(pf.InputError, match="one of 'summary', 'readings'"):
        pf.read_flow_curves(path, sheet="data")
    twice = [("Stress (Pa)", "Shear rate (1/s)", "Shear rate (1/s)"), (9, 3, 4), (8, 3.1, 4.2)]
    saved(path, transient=twice, flow=[HEADER.split(","), *CURVE])
    (curve,) = pf.read_flow_curves(path)
    assert curve.name == "flow" and "'transient' is in doubt" in curve.notes[0]


@pytest.mark.parametrize("stray", ["S1048576", "XFD1048576", "XFD70"])
def test_a_stray_cell_makes_no_huge_grid(tmp_path, stray):
    book = saved(tmp_path / "a.xlsx", flow=[HEADER.split(","), *CURVE])
    book["flow"][stray] = 1
    book.save(tmp_path / "a.xlsx")
    ((sheet,),) = readings(tmp_path / "a.xlsx")
    assert len(sheet.rows) < 200 and max(map(len, sheet.rows)) < 200
    (curve,) = pf.read_flow_curves(tmp_path / "a.xlsx")
    assert points(curve) == CURVE
