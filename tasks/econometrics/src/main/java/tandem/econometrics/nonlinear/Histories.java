package tandem.econometrics.nonlinear;

import java.util.Arrays;
import java.util.stream.IntStream;
import tandem.numerics.BadInputException;
import tandem.numerics.Samples;

/**
 * Each household's income in every year from its first observation to its last, one household after another. Age is
 * the year less the household's median birth year, because reported ages do not always rise by one.
 */
record Histories(int[] first, int[] offset, double[] birth, double[] values, boolean hasAge) {
    private static final int LONGEST = 500;

    static Histories of(int[] household, int[] year, double[] age, double[] income) {
        int count = Arrays.stream(household).max().orElse(-1) + 1;
        int[] rows = IntStream.range(0, household.length)
                .filter(i -> Double.isFinite(income[i]))
                .toArray();
        if (rows.length == 0) {
            throw new BadInputException("The panel has no observed income.");
        }
        int earliest = Arrays.stream(rows).map(i -> year[i]).min().orElseThrow();
        int latest = Arrays.stream(rows).map(i -> year[i]).max().orElseThrow();
        if ((long) latest - earliest > LONGEST) {
            throw new BadInputException(
                    "The panel's times run from " + earliest + " to " + latest + ", which cannot be years.");
        }
        int[] first = new int[count];
        int[] last = new int[count];
        Arrays.fill(first, latest);
        Arrays.fill(last, earliest);
        for (int i : rows) {
            first[household[i]] = Math.min(first[household[i]], year[i]);
            last[household[i]] = Math.max(last[household[i]], year[i]);
        }
        int[] offset = new int[count + 1];
        for (int h = 0; h < count; h++) {
            offset[h + 1] = offset[h] + Math.max(0, last[h] - first[h] + 1);
        }
        double[] values = new double[offset[count]];
        Arrays.fill(values, Double.NaN);
        double[] births = values.clone();
        for (int i : rows) {
            int place = offset[household[i]] + year[i] - first[household[i]];
            if (!Double.isNaN(values[place])) {
                throw new BadInputException("A household has two incomes in " + year[i] + ". Keep one row a year.");
            }
            values[place] = income[i];
            births[place] = year[i] - age[i];
        }
        boolean hasAge = Arrays.stream(births).anyMatch(Double::isFinite);
        double[] birth = new double[count];
        for (int h = 0; hasAge && h < count; h++) {
            birth[h] = Samples.quantile(Samples.present(Arrays.copyOfRange(births, offset[h], offset[h + 1])), 0.5);
            if (Double.isNaN(birth[h])) {
                Arrays.fill(values, offset[h], offset[h + 1], Double.NaN);
            }
        }
        return new Histories(first, offset, birth, values, hasAge);
    }

    Histories withIncome(double[] replacement) {
        return new Histories(first, offset, birth, replacement, hasAge);
    }

    int households() {
        return first.length;
    }

    int firstYear(int household) {
        return first[household];
    }

    int lastYear(int household) {
        return first[household] + offset[household + 1] - offset[household] - 1;
    }

    int earliestYear() {
        return Arrays.stream(first).min().orElseThrow();
    }

    int latestYear() {
        return IntStream.range(0, households()).map(this::lastYear).max().orElseThrow();
    }

    int place(int household, int year) {
        return offset[household] + year - first[household];
    }

    double income(int household, int year) {
        return values[place(household, year)];
    }

    double age(int household, int year) {
        return hasAge ? year - birth[household] : 0;
    }
}
