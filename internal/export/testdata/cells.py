"""Prints the sheets of an XLSX, ODS or CSV file as JSON, and fails on a cell that is not text."""
import csv, json, sys


def xlsx(path):
    import openpyxl
    from openpyxl.utils.escape import unescape

    def text(cell):
        assert cell.value is None or cell.data_type == "s", (cell.coordinate, cell.data_type)
        return unescape(cell.value or "")

    return {s.title: [[text(c) for c in row] for row in s.iter_rows()] for s in openpyxl.load_workbook(path)}


def ods(path):
    from odf import opendocument, table, teletype

    def text(cell):
        assert not cell.childNodes or cell.getAttribute("valuetype") == "string" and not cell.getAttribute("formula")
        return cell.getAttribute("stringvalue") or "\n".join(map(teletype.extractText, cell.childNodes))

    sheets = opendocument.load(path).spreadsheet.getElementsByType(table.Table)
    return {s.getAttribute("name"): [[text(c) for c in row.childNodes] for row in s.getElementsByType(table.TableRow)] for s in sheets}


def plain(path):
    with open(path, newline="", encoding="utf-8") as file:
        return {"Hits": list(csv.reader(file, strict=True))}


path = sys.argv[1]
json.dump({"xlsx": xlsx, "ods": ods, "csv": plain}[path.rsplit(".", 1)[1]](path), sys.stdout)
