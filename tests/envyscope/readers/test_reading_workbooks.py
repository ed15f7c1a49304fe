"""Formulas with and without saved results, and the escapes in a workbook's text."""

import io
import zipfile
from dataclasses import replace

import pytest
import xlwt
from odfdo import Document, Element
from openpyxl.xml.constants import REL_NS, SHEET_MAIN_NS

from engine import InputError, Instance
from envyscope import Scenario, export, read

#: What XlsxWriter says about calculation, by default and in its manual mode.
ON_OPENING, MANUAL = 'calcId="124519" fullCalcOnLoad="1"', 'calcId="124519" calcMode="manual" calcOnSave="0"'


def xlsx(*rows, calculation=ON_OPENING, texts=()):
    """With these cells as XML, and the `texts` that they refer to by index."""
    sheet = "".join(f"<row>{row}</row>" for row in rows)
    kind = "application/vnd.openxmlformats-officedocument.spreadsheetml"
    parts = {
        "[Content_Types].xml": f'<Types><Override PartName="/xl/workbook.xml" ContentType="{kind}.sheet.main+xml"/>'
        f'<Override PartName="/xl/strings.xml" ContentType="{kind}.sharedStrings+xml"/></Types>',
        "xl/workbook.xml": f'<workbook xmlns:r="{REL_NS}"><sheets><sheet name="S" sheetId="1" r:id="a"/></sheets>'
        f"<calcPr {calculation}/></workbook>",
        "xl/_rels/workbook.xml.rels": f'<Relationships><Relationship Id="a" Type="{REL_NS}/worksheet" Target="s.xml"/>'
        "</Relationships>",
        "xl/s.xml": f'<worksheet xmlns="{SHEET_MAIN_NS}"><sheetData>{sheet}</sheetData></worksheet>',
        "xl/strings.xml": f'<sst xmlns="{SHEET_MAIN_NS}">{"".join(f"<si><t>{x}</t></si>" for x in texts)}</sst>',
    }
    with zipfile.ZipFile(out := io.BytesIO(), "w") as archive:
        for name, xml in parts.items():
            archive.writestr(name, xml)
    return out.getvalue()


def with_result(result):
    return f"<c><v>8</v></c><c><f>A1+1</f><v>{result}</v></c><c><v>0</v></c>"


def by_xlwt(cell):
    book, out = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("S")
    for column, value in enumerate([8, cell, 3]):
        sheet.write(0, column, value)
    book.save(out)
    return out.getvalue()


def ods(formula):
    document, out = Document("spreadsheet"), io.BytesIO()
    number = '<table:table-cell office:value-type="float" office:value="8"/>'
    row = f'<table:table-row>{number}<table:table-cell table:formula="of:=A9" {formula}</table:table-cell>{number}'
    document.body.clear()
    document.body.append(Element.from_tag(f'<table:table table:name="S">{row}</table:table-row></table:table>'))
    document.save(out)
    return out.getvalue()


@pytest.mark.parametrize(
    "book",
    [
        xlsx(with_result(0)),
        xlsx(with_result("")),
        xlsx(with_result(0), calculation=MANUAL),
        by_xlwt(xlwt.Formula("A1+1")),
        ods(">"),
    ],
    ids=["xlsx", "xlsx with empty results", "xlsx in manual mode", "xls", "ods"],
)
def test_a_formula_that_was_never_calculated_is_refused(book):
    with pytest.raises(InputError, match="Row 1, column 2 is a formula with no saved result"):
        read(book)


def test_saved_results_and_plain_zeros_are_read():
    assert read(xlsx(with_result(9))).instance.values == ((8, 9, 0),)
    assert read(xlsx(with_result(0), calculation='calcId="191029"')).instance.values == ((8, 0, 0),)
    assert read(by_xlwt("")).instance.values == ((8, 0, 3),)


@pytest.mark.parametrize("formula", ["><text:p/>", 'office:value-type="string" office:string-value="">'])
def test_an_ods_formula_may_give_empty_text(formula):
    assert read(ods(formula)).instance.values == ((8, 0, 8),)


def test_escapes_in_names_are_decoded():
    texts = ["name", "red_x000D_\ntea", "_x005F_x000D_", "ax005F_b", "_xD83D__xDE00_"]
    header = "".join(f'<c t="s"><v>{at}</v></c>' for at in range(5))
    row = '<c t="inlineStr"><is><t>Ann_x000D_</t></is></c>' + "<c><v>8</v></c>" * 4
    instance = read(xlsx(header, row, texts=texts)).instance
    assert (instance.agents, instance.goods) == (("Ann",), ("red tea", "_x000D_", "ax005F_b", "😀"))


def test_an_exported_workbook_escapes_what_excel_would_decode(tmp_path):
    scenario = Scenario(Instance([[1, 2]], ["a_x000D_b"], ["_x0041_x0042_", "jam"]))
    export(replace(scenario, notes={0: "one\rtwo"}), tmp_path / "run.xlsx")
    with zipfile.ZipFile(tmp_path / "run.xlsx") as archive:
        stored = "".join(archive.read(name).decode() for name in archive.namelist())
    assert [
        text for text in ("a_x005F_x000D_b", "_x005F_x0041_x005F_x0042_", "one_x000D_two") if text not in stored
    ] == []
    assert "a_x000D_b" not in stored
