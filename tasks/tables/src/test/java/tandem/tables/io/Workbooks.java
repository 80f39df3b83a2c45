package tandem.tables.io;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tandem.tables.Column;
import tandem.tables.NumberColumn;
import tandem.tables.Table;

/** The least that makes an xlsx file, with inline strings and no cell references. */
final class Workbooks {
    static final String SHEET = "xl/s.xml";

    private Workbooks() {}

    static Map<String, byte[]> parts(Table table) {
        StringBuilder sheet = new StringBuilder("<worksheet><sheetData><row>");
        table.names().forEach(name -> sheet.append(text(name)));
        for (int row = 0; row < table.rowCount(); row++) {
            sheet.append("</row><row>");
            for (String name : table.names()) {
                Column column = table.column(name);
                String cell = column.text(row);
                sheet.append(column instanceof NumberColumn ? "<c><v>" + cell + "</v></c>" : text(cell));
            }
        }
        Map<String, byte[]> parts = new LinkedHashMap<>();
        parts.put("xl/workbook.xml", utf8("<workbook><sheets><sheet name='S' id='r'/></sheets></workbook>"));
        parts.put("xl/_rels/workbook.xml.rels", utf8("<Relationship Id='r' Type='/worksheet' Target='s.xml'/>"));
        parts.put(SHEET, utf8(sheet + "</row></sheetData></worksheet>"));
        return parts;
    }

    static byte[] of(Map<String, byte[]> parts) {
        return Sample.zip(List.copyOf(parts.keySet()), parts.values().toArray(byte[][]::new));
    }

    static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static String text(String cell) {
        return "<c t='inlineStr'><is><r><t>" + cell.replace("<", "&lt;") + "</t></r><rPh><t>guide</t></rPh></is></c>";
    }
}
