package tandem.operators.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.nodes.Node;
import tandem.numerics.BadInputException;
import tandem.tables.Source;

/** Reads model, surveys and flow files as editors save them. No tag is acted on, so a file cannot run code. */
public final class YamlFile {
    private static final int MOST_BYTES = 1 << 20;

    private YamlFile() {}

    public static YamlNode read(Source file) {
        return parse(file.name(), text(file));
    }

    public static YamlNode parse(String fileName, String text) {
        try {
            LoaderOptions limits = new LoaderOptions();
            // Aliases of aliases multiply, so that a small file could stand for a vast one.
            limits.setMaxAliasesForCollections(20);
            Node root = new Yaml(limits).compose(new StringReader(text));
            if (root == null) {
                throw new BadInputException(fileName + " is empty.");
            }
            return new YamlNode(fileName, "", root);
        } catch (MarkedYAMLException e) {
            String hint =
                    String.valueOf(e.getProblem()).contains("TAB") ? " Indent with spaces." : hintOfHardSpace(text);
            throw new BadInputException(
                    fileName + ", line " + (e.getProblemMark().getLine() + 1) + ", column "
                            + (e.getProblemMark().getColumn() + 1) + ": this is not valid YAML: " + e.getProblem()
                            + "." + hint,
                    e);
        } catch (YAMLException e) {
            throw new BadInputException(fileName + " is not valid YAML: " + e.getMessage(), e);
        }
    }

    /** Text pasted from a web page has spaces that look like any other, but that YAML takes for letters. */
    private static String hintOfHardSpace(String text) {
        int at = text.indexOf('\u00a0');
        return at < 0
                ? ""
                : " Line " + text.substring(0, at + 1).lines().count() + " has a no-break space; type a plain one.";
    }

    /** Whether valid YAML uses anchors, aliases or tags, which parsers read in different ways. */
    public static boolean hasAnchorsOrTags(String text) {
        for (Event event : new Yaml(new LoaderOptions()).parse(new StringReader(text))) {
            if (event instanceof NodeEvent node && node.getAnchor() != null
                    || event instanceof ScalarEvent scalar && scalar.getTag() != null
                    || event instanceof CollectionStartEvent start && start.getTag() != null) {
                return true;
            }
        }
        return false;
    }

    /** The file's text from UTF-8 or UTF-16, with no byte-order mark and with Unix line ends. */
    public static String text(Source file) {
        byte[] bytes;
        try (InputStream in = Channels.newInputStream(file.open())) {
            bytes = in.readNBytes(MOST_BYTES + 1);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + file.name(), e);
        }
        if (bytes.length > MOST_BYTES) {
            throw new BadInputException(file.name() + " is larger than 1 MiB, the limit for a YAML file.");
        }
        String text = decode(file.name(), bytes).replace("\r\n", "\n").replace('\r', '\n');
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    private static String decode(String fileName, byte[] bytes) {
        if (bytes.length >= 2 && (bytes[0] == (byte) 0xFF || bytes[1] == 0)) {
            return new String(bytes, StandardCharsets.UTF_16LE);
        }
        if (bytes.length >= 2 && (bytes[0] == (byte) 0xFE || bytes[0] == 0)) {
            return new String(bytes, StandardCharsets.UTF_16BE);
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            // A code page cannot be told from the bytes. That does no harm in a comment, but would in a name.
            String[] lines = new String(bytes, Charset.forName("windows-1252")).split("\n", -1);
            for (int i = 0; i < lines.length; i++) {
                if (lines[i].replaceFirst("(^|\\s)#[^\"']*$|^\\s*#.*", "")
                        .chars()
                        .anyMatch(c -> c > 127)) {
                    throw new BadInputException(
                            fileName + ", line " + (i + 1) + ": the text is not UTF-8. Save the file as UTF-8.", e);
                }
            }
            return String.join("\n", lines);
        }
    }
}
