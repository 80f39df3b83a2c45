package tandem.tables.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tandem.tables.NumberColumn;

/** Watches a column's largest values, its negative ones and its runs of nines for top codes and sentinels. */
final class Extremes {
    private static final int TOP = 10;
    private static final double[] NINES = {99, 999, 9_999, 99_999, 999_999, 9_999_999, 99_999_999, 999_999_999};
    private static final double[] NEGATIVE_CODES = {
        -999_999, -99_999, -9_999, -999, -99, -98, -97, -88, -77, -9, -8, -7, -6, -5, -4, -3, -2, -1
    };

    /** The largest distinct values, in descending order. */
    private final double[] top = new double[TOP];

    private final int[] topCounts = new int[TOP];
    private int topSize;

    /** How often each run of nines occurs, and how often other values do close to it. */
    private final int[] nines = new int[NINES.length];

    private final int[] nearNines = new int[NINES.length];
    private final int[] negativeCodes = new int[NEGATIVE_CODES.length];
    private double smallest = Double.POSITIVE_INFINITY;
    private double smallestOther = Double.POSITIVE_INFINITY;

    void add(double value) {
        smallest = Math.min(smallest, value);
        int code = value <= -1 ? Arrays.binarySearch(NEGATIVE_CODES, value) : -1;
        if (code >= 0) {
            negativeCodes[code]++;
        } else {
            smallestOther = Math.min(smallestOther, value);
        }
        for (int k = 0; k < NINES.length && value > 0.9 * NINES[k]; k++) {
            if (value == NINES[k]) {
                nines[k]++;
            } else if (Math.abs(value - NINES[k]) <= Math.max(5, NINES[k] / 200) && value != NINES[k] + 1) {
                // The round number above is left out: reported amounts heap there.
                nearNines[k]++;
            }
        }
        if (topSize < TOP || value >= top[TOP - 1]) {
            rank(value);
        }
    }

    private void rank(double value) {
        int place = 0;
        while (place < topSize && top[place] > value) {
            place++;
        }
        if (place == topSize || top[place] != value) {
            topSize = Math.min(TOP, topSize + 1);
            System.arraycopy(top, place, top, place + 1, topSize - place - 1);
            System.arraycopy(topCounts, place, topCounts, place + 1, topSize - place - 1);
            top[place] = value;
            topCounts[place] = 0;
        }
        topCounts[place]++;
    }

    boolean isEmpty() {
        return topSize == 0;
    }

    double smallest() {
        return smallest;
    }

    double largest() {
        return top[0];
    }

    /** A sentence for each value that is too frequent, or too far from the rest, to be an ordinary one. */
    List<String> suspicions(String column) {
        List<String> sentences = new ArrayList<>();
        boolean largestNamed = false;
        for (int k = 0; k < NINES.length; k++) {
            boolean isLargest = NINES[k] == largest();
            boolean apart = isLargest && topSize > 1 && top[1] < 0.5 * NINES[k];
            if (nines[k] > 0 && topSize > 1 && (apart || nines[k] >= 2 && nines[k] > nearNines[k])) {
                sentences.add(sentence(NINES[k], nines[k], "a top code or a code for missing", column));
                largestNamed |= isLargest;
            }
        }
        long below = Arrays.stream(topCounts, 1, TOP).asLongStream().sum();
        if (!largestNamed && topSize == TOP && topCounts[0] >= 5 && topCounts[0] > below && largest() > 1) {
            sentences.add("The largest value, " + NumberColumn.format(largest()) + ", occurs " + times(topCounts[0])
                    + " and may be a top code.");
        }
        boolean onlyCodesNegative = smallestOther >= 0 && topSize > 3;
        for (int k = 0; k < NEGATIVE_CODES.length; k++) {
            boolean apart = NEGATIVE_CODES[k] <= -99 && NEGATIVE_CODES[k] < 2 * smallestOther;
            if (negativeCodes[k] > 0 && (apart || onlyCodesNegative)) {
                sentences.add(sentence(NEGATIVE_CODES[k], negativeCodes[k], "a code for missing", column));
            }
        }
        return sentences;
    }

    private static String sentence(double value, int count, String suspicion, String column) {
        String code = NumberColumn.format(value);
        return code + " occurs " + times(count) + " and may be " + suspicion + ". "
                + CellException.ifMissing(column + ":" + code);
    }

    private static String times(int count) {
        return count == 1 ? "once" : Limits.count(count) + " times";
    }
}
