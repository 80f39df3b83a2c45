package tandem.tables.io;

/** A complaint that {@link TableReader} completes by putting the file's name before it. */
final class FileException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String place;

    /** The complaint continues a sentence whose subject is the file. */
    FileException(String complaint) {
        this("", complaint);
    }

    /** The complaint is a sentence about a place such as "line 12". */
    FileException(String place, String complaint) {
        super(complaint);
        this.place = place;
    }

    static FileException damaged(String symptom) {
        return new FileException("is damaged or cut short: " + symptom + ". Copy or export it again.");
    }

    String about(String file) {
        return file + (place.isEmpty() ? " " : ", " + place + ": ") + getMessage();
    }
}
