package tandem.tables.io;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;

/** Tells the header from the titles above it and the data below it. */
final class HeaderSearch {
    private static final Pattern PERIOD = Pattern.compile("(?i)(1[89]|2[01])\\d\\d([-:/ qm]+\\d[-/\\d]*)?");

    private final List<SampleRow> sample;
    private final BitSet used = new BitSet();

    /**
     * @param header the position of the header in the sample, or -1 if there is none
     * @param firstBelow the position of the first row that is neither title nor header
     */
    record Result(int header, int firstBelow) {}

    HeaderSearch(List<SampleRow> sample) {
        this.sample = sample;
        // The lower half has no titles, but may have notes, which hold no values.
        List<SampleRow> lower = sample.subList(sample.size() / 2, sample.size());
        lower.stream()
                .filter(row -> !row.isComment() && row.filled().stream().anyMatch(j -> SampleRow.isValue(row.cell(j))))
                .forEach(row -> used.or(row.filled()));
        if (used.isEmpty()) {
            sample.forEach(row -> used.or(row.filled()));
        }
    }

    Result find() {
        int data = 0;
        while (data < sample.size() && !startsData(data)) {
            data++;
        }
        int best = -1;
        for (int i = 0; i < data; i++) {
            if (isWideEnough(sample.get(i)) && (best < 0 || isBetter(i, best, data < sample.size()))) {
                best = i;
            }
        }
        if (best >= 0 || data == sample.size()) {
            return new Result(Math.max(best, 0), Math.max(best, 0) + 1);
        }
        return namesNumberedColumns(data) ? new Result(data, data + 1) : new Result(-1, data);
    }

    /** One row with a number may be a title such as "Vintage,2024"; two in a row are data. */
    private boolean startsData(int i) {
        if (!isData(sample.get(i))) {
            return false;
        }
        if (i + 1 == sample.size() || isData(sample.get(i + 1))) {
            return true;
        }
        return sample.subList(0, i).stream().anyMatch(row -> width(row) >= used.cardinality() && !isData(row));
    }

    private boolean isData(SampleRow row) {
        return !row.isComment() && isWideEnough(row) && row.valueCount() > 0 && !namesPeriods(row);
    }

    private boolean isWideEnough(SampleRow row) {
        int width = width(row);
        return 2 * width > used.cardinality() || used.cardinality() == 2 && lacksOnlyRowName(row);
    }

    /** R leaves the row names without a header, and may leave out its cell too. */
    private boolean lacksOnlyRowName(SampleRow row) {
        return row.filled().cardinality() == 1 && row.filled().get(used.length() - 1);
    }

    private int width(SampleRow row) {
        return row.filled().cardinality();
    }

    private boolean isBetter(int later, int earlier, boolean dataFollow) {
        SampleRow row = sample.get(later);
        SampleRow rival = sample.get(earlier);
        if (row.isComment() != rival.isComment()) {
            return rival.isComment();
        }
        if (isData(row) != isData(rival)) {
            return isData(rival);
        }
        boolean gap = row.line() - rival.line() > later - earlier;
        if (dataFollow && (gap || row.isComment() || rival.isProse() && !row.isProse())) {
            return width(row) >= Math.min(width(rival), used.cardinality() - 1);
        }
        // An empty corner does not make a header narrower than the row below it.
        return width(row) > width(rival) + (rival.cell(used.nextSetBit(0)).isEmpty() ? 1 : 0);
    }

    /** As in "country,1990,1991": several periods, the years rising by at most ten, and no other value. */
    private static boolean namesPeriods(SampleRow row) {
        int previous = 0;
        int periods = 0;
        for (int j = 0; j < row.count(); j++) {
            String cell = row.cell(j);
            if (SampleRow.isValue(cell)) {
                if (!PERIOD.matcher(cell).matches()) {
                    return false;
                }
                int year = Integer.parseInt(cell.substring(0, 4));
                if (periods > 0 && (year < previous + (cell.length() == 4 ? 1 : 0) || year > previous + 10)) {
                    return false;
                }
                previous = year;
                periods++;
            }
        }
        return periods >= 2;
    }

    /** As in "time,10,50,90" or pandas' ",0,1,2": a name, or nothing, stands above a column of values. */
    private boolean namesNumberedColumns(int i) {
        SampleRow row = sample.get(i);
        List<SampleRow> below = sample.subList(i + 1, Math.min(sample.size(), i + 20));
        int corner = used.nextSetBit(0);
        if (row.cell(corner).isEmpty()) {
            return row.cell(corner + 1).equals("0") && width(row) == used.cardinality() - 1;
        }
        return (!SampleRow.isValue(row.cell(corner)) || 2 * row.valueCount() <= width(row))
                && used.stream()
                        .anyMatch(j -> !row.cell(j).isEmpty()
                                && !SampleRow.isValue(row.cell(j))
                                && below.stream()
                                                        .filter(other -> SampleRow.isValue(other.cell(j)))
                                                        .count()
                                                * 2
                                        >= below.size());
    }
}
