package tandem.tables.io;

import java.io.IOException;
import tandem.tables.Source;

/** Tells a file's format by its first bytes. */
final class Formats {
    private Formats() {}

    static Format open(Source source, Reading reading) throws IOException {
        Content content = new Content.Plain(source);
        return content.signature().startsWith("ARROW1")
                ? new OwnArrow(ArrowTables.read(source))
                : TextFormats.open(content, reading);
    }

    private record OwnArrow(tandem.tables.Table table) implements Format {
        @Override
        public String description() {
            return "Arrow";
        }

        @Override
        public java.util.List<String> names() {
            return table.names();
        }

        @Override
        public java.util.Map<String, String> attributes() {
            return table.attributes();
        }

        @Override
        public void scan(java.util.List<Target> targets) {
            for (Target target : targets) {
                tandem.tables.Column column = table.column(names().get(target.column()));
                for (int row = 0; row < column.size(); row++) {
                    if (column instanceof tandem.tables.NumberColumn numbers) {
                        target.sink().number(numbers.values()[row]);
                    } else {
                        byte[] text = column.text(row).getBytes(java.nio.charset.StandardCharsets.UTF_8);
                        target.sink().text(text, 0, text.length);
                    }
                }
            }
        }
    }
}
