package tandem.operators.income;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import tandem.numerics.BadInputException;
import tandem.tables.NumberColumn;

/** The share of pay that comes a year late, from each listed year on. The first share also holds before its year. */
record VacationPay(NavigableMap<Integer, Double> shares) {
    static VacationPay parse(String text) {
        NavigableMap<Integer, Double> shares = new TreeMap<>();
        for (String part : text.split(",", -1)) {
            int colon = part.indexOf(':');
            try {
                double share = Double.parseDouble(part.substring(colon + 1));
                if (!(share >= 0 && share < 0.5)) {
                    throw new BadInputException("A share must be at least 0 and below 0.5, not " + part.strip() + ".");
                }
                if (shares.put(
                                colon < 0
                                        ? 0
                                        : Integer.parseInt(
                                                part.substring(0, colon).strip()),
                                share)
                        != null) {
                    throw new BadInputException("Each share needs a year of its own, as in 1971:0.095,1982:0.102.");
                }
            } catch (NumberFormatException e) {
                throw new BadInputException(
                        "\"" + part + "\" is neither a share such as 0.1 nor a year and share such as 1982:0.102.", e);
            }
        }
        return new VacationPay(shares);
    }

    double in(int year) {
        Map.Entry<Integer, Double> latest = shares.floorEntry(year);
        return (latest == null ? shares.firstEntry() : latest).getValue();
    }

    @Override
    public String toString() {
        return shares.entrySet().stream()
                .map(entry -> (shares.size() == 1 ? "" : entry.getKey() + ":") + NumberColumn.format(entry.getValue()))
                .collect(Collectors.joining(","));
    }
}
