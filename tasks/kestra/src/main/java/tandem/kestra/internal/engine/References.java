package tandem.kestra.internal.engine;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.Optional;
import tandem.store.internal.Link;

/** A stored table as it travels through Kestra's variables: {@code tandem://HASH/TASK/NAME}. */
public final class References {
    /** Loop values in order: whole numbers by size, other text alphabetically. */
    public static final Comparator<String> VALUE_ORDER = Comparator.comparing(References::padded);

    private static final String SCHEME = "tandem://";

    private References() {}

    public static String of(Link link) {
        return SCHEME + link.sha256() + "/" + URLEncoder.encode(link.task(), StandardCharsets.UTF_8) + "/"
                + URLEncoder.encode(link.name(), StandardCharsets.UTF_8);
    }

    static Optional<Link> parse(String text) {
        String[] parts =
                text.startsWith(SCHEME) ? text.substring(SCHEME.length()).split("/", -1) : new String[0];
        return parts.length != 3
                ? Optional.empty()
                : Optional.of(new Link(
                        URLDecoder.decode(parts[1], StandardCharsets.UTF_8),
                        URLDecoder.decode(parts[2], StandardCharsets.UTF_8),
                        parts[0]));
    }

    private static String padded(String value) {
        return value.matches("\\d{1,18}") ? "0".repeat(18 - value.length()) + value : value;
    }
}
