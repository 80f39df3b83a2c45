package tandem.tables.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import tandem.tables.Names;

/** An xlsx workbook: its sheets, the strings that they share, and the styles that make a number a date. */
final class Workbook {
    private static final String MAIN = "xl/workbook.xml";
    private static final int MOST_SHEETS = 1000;
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*+\"|\\[[^\\[\\]]*+]|[\\\\_*].|(?i:general)");

    private final ZipArchive archive;
    private final Reading reading;
    private final MemoryBudget budget = new MemoryBudget();
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<byte[]> strings = new ArrayList<>();
    private final BitSet dateStyles = new BitSet();
    private boolean from1904;

    private record Sheet(String name, String part, boolean visible) {}

    Workbook(ZipArchive archive, Reading reading) throws IOException {
        this.archive = archive;
        this.reading = reading;
        Map<String, String> worksheets = new HashMap<>();
        try (XmlPart xml = part("xl/_rels/workbook.xml.rels")) {
            while (xml.find("Relationship")) {
                String target = xml.attribute("Target");
                String name = target.startsWith("/") ? target.substring(1) : "xl/" + target;
                budget.spend(256 + 2L * name.length());
                if (xml.attribute("Type").endsWith("/worksheet")) {
                    worksheets.put(xml.attribute("Id"), name);
                } else if (xml.attribute("Type").endsWith("/sharedStrings")
                        && archive.names().contains(name)) {
                    readStrings(name);
                } else if (xml.attribute("Type").endsWith("/styles")) {
                    readStyles(name);
                }
            }
        }
        try (XmlPart xml = part(MAIN)) {
            while (xml.nextIn("")) {
                String part = xml.is("sheet") ? worksheets.remove(xml.attribute("id")) : null;
                if (part != null) {
                    sheets.add(new Sheet(
                            xml.attribute("name"), part, !xml.attribute("state").endsWith("idden")));
                } else if (xml.is("workbookPr")) {
                    from1904 |= xml.attribute("date1904").matches("1|true");
                }
            }
        }
        if (sheets.isEmpty() || sheets.size() > MOST_SHEETS) {
            throw new FileException("has " + sheets.size() + " sheets; Tandem reads 1 to " + MOST_SHEETS + ".");
        }
    }

    static boolean isOne(ZipArchive archive) {
        if (archive.names().contains("xl/workbook.bin") || archive.names().contains("content.xml")) {
            throw new FileException("is an .xlsb or .ods workbook, which Tandem does not read. Save it as .xlsx.");
        }
        return archive.names().contains(MAIN);
    }

    Format open() throws IOException {
        Sheet sheet = choose();
        return new GridFormat(() -> rows(sheet), "xlsx, sheet \"" + sheet.name() + "\"", GridFormat.SHEET, reading);
    }

    private Sheet choose() throws IOException {
        List<String> names = sheets.stream().map(Sheet::name).toList();
        Optional<String> wanted = reading.options().sheet();
        if (wanted.isPresent()) {
            int position = names.stream().map(Cells::key).toList().indexOf(Cells.key(wanted.get()));
            if (position < 0 && wanted.get().matches("\\d{1,4}")) {
                position = Integer.parseInt(wanted.get()) - 1;
            }
            if (position >= 0 && position < sheets.size()) {
                return sheets.get(position);
            }
            throw new FileException("has no sheet \"" + wanted.get() + "\". " + Names.suggest(wanted.get(), names));
        }
        List<Sheet> tables = new ArrayList<>();
        for (Sheet sheet : sheets) {
            if (sheets.size() == 1 || tables.size() < 2 && sheet.visible() && holdsNumbers(sheet)) {
                tables.add(sheet);
            }
        }
        if (tables.size() != 1) {
            throw new FileException("has several sheets. Name one with --set sheet=NAME. " + Names.suggest("", names));
        }
        if (sheets.size() > 1) {
            reading.note(
                    "Read from the sheet \"" + tables.getFirst().name() + "\", the only one with a table of numbers.");
        }
        return tables.getFirst();
    }

    private boolean holdsNumbers(Sheet sheet) throws IOException {
        try (Rows rows = rows(sheet)) {
            return SampleRow.take(rows, 1, 100).stream()
                            .filter(row -> row.filled().stream().anyMatch(j -> NumberText.isNumber(row.cell(j))))
                            .count()
                    >= 2;
        }
    }

    private Rows rows(Sheet sheet) throws IOException {
        return new SheetRows(part(sheet.part()), strings, dateStyles, from1904);
    }

    private XmlPart part(String name) throws IOException {
        return new XmlPart(archive.member(name));
    }

    private void readStrings(String part) throws IOException {
        try (XmlPart xml = part(part)) {
            while (xml.find("si")) {
                strings.add(xml.richText().getBytes(StandardCharsets.UTF_8));
                budget.spend(40 + strings.getLast().length);
            }
        }
    }

    private void readStyles(String part) throws IOException {
        Map<String, Boolean> custom = new HashMap<>();
        try (XmlPart xml = part(part)) {
            while (xml.nextIn("")) {
                if (xml.is("numFmt")) {
                    budget.spend(128);
                    custom.put(xml.attribute("numFmtId"), showsDate(xml.attribute("formatCode")));
                } else if (xml.is("cellXfs")) {
                    int style = 0;
                    while (xml.nextIn("cellXfs")) {
                        if (xml.is("xf")) {
                            String id = xml.attribute("numFmtId");
                            dateStyles.set(style++, custom.getOrDefault(id, isBuiltInDate(id)));
                        }
                    }
                }
            }
        }
    }

    private static boolean isBuiltInDate(String id) {
        return id.matches("1[4-9]|2[0-27-9]|3[0-6]|4[57]|5[0-8]");
    }

    private static boolean showsDate(String code) {
        return LITERAL.matcher(code).replaceAll("").chars().anyMatch(c -> "ymdhYMDH".indexOf(c) >= 0);
    }
}
