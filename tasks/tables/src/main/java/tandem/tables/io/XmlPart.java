package tandem.tables.io;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** One XML file of a workbook, as a stream of tags. It loads no DTD and no entity, and holds one tag at a time. */
final class XmlPart implements Closeable {
    private final InputStream in;
    private final XMLStreamReader xml;
    private long read;
    private long readAtLastEvent;

    XmlPart(Content content) throws IOException {
        in = new BufferedInputStream(new Unpacked.Counting(content.stream()) {
            @Override
            void check(long count, boolean ended) {
                read = count;
                if (read - readAtLastEvent > 4 * Limits.CELL_BYTES) {
                    throw tooLong();
                }
            }
        });
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Without a DTD these limits count only escapes such as &amp;, of which a large sheet has many.
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        try {
            in.mark(3);
            if (in.readNBytes(3)[0] != (byte) 0xef) {
                in.reset();
            }
            // Left to decode the bytes itself, the parser prints its complaints.
            xml = factory.createXMLStreamReader(new InputStreamReader(in, StandardCharsets.UTF_8));
        } catch (XMLStreamException | IOException | RuntimeException e) {
            in.close();
            throw malformed();
        }
    }

    /** Moves to the next opening tag; false on reaching the end of the element called {@code parent} or of the file. */
    boolean nextIn(String parent) {
        for (int event = next(); event != XMLStreamConstants.END_DOCUMENT; event = next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
            if (event == XMLStreamConstants.END_ELEMENT && is(parent)) {
                return false;
            }
        }
        return false;
    }

    /** Moves to the next opening tag with this name, if there is one. */
    boolean find(String name) {
        while (nextIn("")) {
            if (is(name)) {
                return true;
            }
        }
        return false;
    }

    boolean is(String name) {
        return xml.getLocalName().equals(name);
    }

    /** Empty if the tag lacks it. */
    String attribute(String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    /** The text up to the next closing tag. */
    String text() {
        String first = "";
        StringBuilder all = null;
        for (int event = next(); event != XMLStreamConstants.END_ELEMENT; event = next()) {
            if (event == XMLStreamConstants.END_DOCUMENT || event == XMLStreamConstants.START_ELEMENT) {
                throw malformed();
            } else if (event != XMLStreamConstants.CHARACTERS && event != XMLStreamConstants.CDATA) {
                continue;
            } else if (first.isEmpty()) {
                first = xml.getText();
            } else {
                all = append(all == null ? new StringBuilder(first) : all, xml.getText());
            }
        }
        return all == null ? first : all.toString();
    }

    /** The text of a string element, whose runs may have different fonts, without its phonetic guide. */
    String richText() {
        String element = xml.getLocalName();
        StringBuilder runs = new StringBuilder();
        while (nextIn(element)) {
            if (is("t")) {
                append(runs, text());
            } else if (is("rPh")) {
                while (nextIn("rPh")) {
                    text();
                }
            }
        }
        return runs.toString().replace("_x000D_", "\r").replace("_x005F_", "_");
    }

    private static StringBuilder append(StringBuilder text, String more) {
        if (text.length() + more.length() > Limits.CELL_BYTES) {
            throw tooLong();
        }
        return text.append(more);
    }

    private int next() {
        readAtLastEvent = read;
        try {
            int event = xml.hasNext() ? xml.next() : XMLStreamConstants.END_DOCUMENT;
            if (event == XMLStreamConstants.DTD || event == XMLStreamConstants.ENTITY_REFERENCE) {
                throw malformed();
            }
            return event;
        } catch (XMLStreamException e) {
            throw malformed();
        }
    }

    private static FileException malformed() {
        return FileException.damaged("a part of the workbook is not well-formed XML");
    }

    private static FileException tooLong() {
        return new FileException("has a cell longer than 1 MB, the limit.");
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
