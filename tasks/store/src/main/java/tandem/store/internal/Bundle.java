package tandem.store.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import tandem.numerics.BadInputException;

/**
 * {@code bundle.json}: how a publication bundle is laid out.
 *
 * @param inputs the path of each input that the bundle holds, by its hash
 * @param withheld the result files left out because they are row-level and derive from restricted data
 * @param renderer the fingerprint of the code that laid out the report
 */
public record Bundle(int format, Map<String, String> inputs, List<String> withheld, String renderer) {
    public static final int FORMAT = 1;
    public static final String FILE = "bundle.json";
    public static final String RESULTS = "results/";
    /** The task image, if the bundle has one. */
    public static final String IMAGE = "environment/image.tar";

    public static Bundle read(Path file) {
        byte[] bytes = Disk.read(file);
        try {
            int format = Json.format(bytes);
            if (format != FORMAT) {
                throw new BadInputException(file + " has format " + format
                        + ", and this version of Tandem reads format " + FORMAT + ". Upgrade Tandem.");
            }
            return Json.read(bytes, Bundle.class);
        } catch (IOException e) {
            throw new BadInputException(file + " is damaged.", e);
        }
    }

    /** Where a flow's text stands. */
    public static String flowPath(String id) {
        return "flow/" + id + ".yaml";
    }
}
