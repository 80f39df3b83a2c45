package tandem.cli;

import java.util.List;
import java.util.stream.Collectors;

/** Spells commands for Bash. */
final class Shell {
    private Shell() {}

    static String line(List<String> words) {
        return words.stream().map(Shell::quoted).collect(Collectors.joining(" "));
    }

    /**
     * One word, whatever it holds. Airflow passes a command through Jinja first, which acts on an opening brace with
     * what follows it and rewrites carriage returns, and takes one that ends in {@code .sh} for a file's name.
     */
    static String quoted(String word) {
        if (word.matches("[A-Za-z0-9_@%+=:,./-]+") && !word.matches(".*\\.(ba)?sh")) {
            return word;
        }
        return "'" + word.replace("'", "'\\''").replace("{", "{''").replace("\r", "'$'\\r''") + "'";
    }
}
