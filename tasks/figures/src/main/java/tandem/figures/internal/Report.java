package tandem.figures.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import tandem.tables.Table;

/**
 * Builds {@code report.html}: one page with no scripts that asks for nothing else. Findings and warnings go to the top
 * whenever they are added; the rest follows in the order of the calls. Every string is plain text. A section with
 * nothing in it is left out.
 */
public final class Report {
    private static final String NAMESPACE = " xmlns=\"http://www.w3.org/2000/svg\"";

    /** Anything that the charts do not write. Such a picture goes in as an image, which can do nothing. */
    private static final Pattern FOREIGN = Pattern.compile(
            "<(?!/?(?:svg|g|path|text|tspan)[ >])|<[^>]*(?:[\\s/\"']on|href|style|url\\(| id=)",
            Pattern.CASE_INSENSITIVE);

    private final String title;
    private final String lead;
    private final Map<String, Notes> groups = new LinkedHashMap<>();
    private final List<Section> sections = new ArrayList<>(List.of(new Section("")));
    private int figures;
    private int tables;

    private record Notes(Set<String> findings, Set<String> warnings) {}

    private record Section(String heading, StringBuilder body) {
        Section(String heading) {
            this(heading, new StringBuilder());
        }
    }

    /** A report with a title and an opening paragraph, which may be empty. */
    public Report(String title, String lead) {
        this.title = title;
        this.lead = lead;
        group("");
    }

    public Report finding(String text) {
        return finding("", text);
    }

    /** A finding among the others with the same heading, as for one paper of several. Repeats are dropped. */
    public Report finding(String heading, String text) {
        group(heading).findings().add(text);
        return this;
    }

    public Report warning(String text) {
        return warning("", text);
    }

    public Report warning(String heading, String text) {
        group(heading).warnings().add(text);
        return this;
    }

    /** Starts a section, with an entry in the contents. */
    public Report section(String heading) {
        sections.add(new Section(heading));
        return this;
    }

    public Report paragraph(String text) {
        return add("<p>" + Html.escape(text) + "</p>\n");
    }

    /** A line on files that the page does not show. */
    public Report file(String names, String caption) {
        return add("<p class=\"files\"><code>" + Html.escape(names) + "</code>: " + Html.escape(caption) + "</p>\n");
    }

    /** A numbered table that points to {@code tables/NAME.csv}. */
    public Report table(String name, String caption, Table table) {
        return add(open("Table", ++tables) + caption("Table", tables, caption) + HtmlTable.exhibit(name, table)
                + "</figure>\n");
    }

    /** A numbered figure that points to {@code figures/NAME.pdf}, {@code .svg} and {@code .png}. */
    public Report figure(String name, String caption, byte[] svg) {
        String source = new String(svg, StandardCharsets.UTF_8);
        String label = Html.escape(caption);
        String picture = source.startsWith("<svg" + NAMESPACE)
                        && !FOREIGN.matcher(source).find()
                ? "<svg role=\"img\" aria-label=\"" + label + "\"" + source.substring(4 + NAMESPACE.length())
                : "<img alt=\"" + label + "\" src=\"data:image/svg+xml;base64,"
                        + Base64.getEncoder().encodeToString(svg) + "\">\n";
        return add(open("Figure", ++figures) + picture + caption("Figure", figures, caption) + "<p class=\"files\">"
                + Html.link("figures", name + ".pdf", "figures/" + name + ".pdf") + ", "
                + Html.link("figures", name + ".svg", "svg") + ", " + Html.link("figures", name + ".png", "png")
                + "</p>\n</figure>\n");
    }

    /** A whole table, folded under a summary. */
    public Report details(String summary, Table table) {
        return folded(summary, HtmlTable.whole(table));
    }

    /** Text as it is written, folded under a summary. */
    public Report code(String summary, String text) {
        return folded(summary, "<pre>\n" + Html.escape(text) + "</pre>\n");
    }

    public String html() {
        StringBuilder out = new StringBuilder("""
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
                <link rel="icon" href="data:,">
                """);
        out.append("<title>" + Html.escape(title) + "</title>\n<style>\n" + styleSheet() + "</style>\n</head>\n");
        out.append("<body>\n<main>\n<h1>" + Html.escape(title) + "</h1>\n");
        out.append(lead.isBlank() ? "" : "<p class=\"lead\">" + Html.escape(lead) + "</p>\n");
        out.append(notes("Findings", "findings", Notes::findings));
        out.append(notes("Warnings", "warnings", Notes::warnings));
        List<Section> filled = sections.stream()
                .skip(1)
                .filter(section -> !section.body().isEmpty())
                .toList();
        StringBuilder contents = new StringBuilder();
        StringBuilder body = new StringBuilder(sections.getFirst().body());
        for (int i = 1; i <= filled.size(); i++) {
            String heading = Html.escape(filled.get(i - 1).heading());
            contents.append("<li><a href=\"#section-" + i + "\">" + heading + "</a></li>\n");
            body.append("<section id=\"section-" + i + "\">\n<h2>" + i + ". " + heading + "</h2>\n");
            body.append(filled.get(i - 1).body()).append("</section>\n");
        }
        out.append(filled.size() < 2 ? "" : "<nav>\n<h2>Contents</h2>\n<ol>\n" + contents + "</ol>\n</nav>\n");
        return out.append(body).append("</main>\n</body>\n</html>\n").toString();
    }

    private String notes(String heading, String id, Function<Notes, Set<String>> kind) {
        StringBuilder lists = new StringBuilder();
        groups.forEach((group, notes) -> {
            if (!kind.apply(notes).isEmpty()) {
                lists.append(group.isEmpty() ? "" : "<h3>" + Html.escape(group) + "</h3>\n")
                        .append("<ul>\n");
                kind.apply(notes).forEach(text -> lists.append("<li>" + Html.escape(text) + "</li>\n"));
                lists.append("</ul>\n");
            }
        });
        return lists.isEmpty()
                ? ""
                : "<section id=\"" + id + "\">\n<h2>" + heading + "</h2>\n" + lists + "</section>\n";
    }

    private Notes group(String heading) {
        return groups.computeIfAbsent(heading, _ -> new Notes(new LinkedHashSet<>(), new LinkedHashSet<>()));
    }

    private Report folded(String summary, String html) {
        return add(
                "<details class=\"block\"><summary>" + Html.escape(summary) + "</summary>\n" + html + "</details>\n");
    }

    private Report add(String html) {
        sections.getLast().body().append(html);
        return this;
    }

    private static String open(String kind, int number) {
        String name = kind.toLowerCase(Locale.ROOT);
        return "<figure class=\"" + name + "\" id=\"" + name + "-" + number + "\">\n";
    }

    private static String caption(String kind, int number, String caption) {
        return "<figcaption><strong>" + kind + " " + number + ".</strong> " + Html.escape(caption) + "</figcaption>\n";
    }

    private static String styleSheet() {
        try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream("report.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
