package tandem.figures;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Chooses round values along a scale, as many as have room, and writes their labels. */
final class Ticks {
    private static final String RAISED_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    private static final double SLACK = 1e-9;

    /** A label at a share of the axis' length. */
    record Tick(double share, String label) {}

    private Ticks() {}

    /** For an axis of this length whose labels stand side by side. */
    static List<Tick> across(Scale scale, double length) {
        return choose(scale, length, Math.clamp(length / 7.5, 20, 44), true);
    }

    /** For an axis of this length whose labels stand above each other. */
    static List<Tick> up(Scale scale, double length) {
        return choose(scale, length, Math.clamp(length / 8, 15, 30), false);
    }

    /** Every label that the axis was given, whether or not it has room. */
    static List<Tick> named(Scale scale) {
        List<Tick> ticks = new ArrayList<>();
        Axis axis = scale.axis();
        for (int i = 0; i < axis.tickLabels.size(); i++) {
            if (isOn(scale, axis.ticks[i])) {
                ticks.add(new Tick(scale.share(axis.ticks[i]), axis.tickLabels.get(i)));
            }
        }
        ticks.sort(Comparator.comparingDouble(Tick::share));
        return ticks;
    }

    /** The least distance between neighbours, on an axis of this length. */
    static double spacing(List<Tick> ticks, double length) {
        double least = 1;
        for (int i = 1; i < ticks.size(); i++) {
            least = Math.min(least, ticks.get(i).share() - ticks.get(i - 1).share());
        }
        return least * length;
    }

    /** Every first, second or further tick, so that neighbours are this far apart. */
    static List<Tick> spaced(List<Tick> ticks, double length, double distance) {
        List<Tick> kept = ticks;
        for (int stride = 2; kept.size() > 1 && spacing(kept, length) < distance; stride++) {
            int every = stride;
            kept = IntStream.range(0, ticks.size())
                    .filter(i -> i % every == 0)
                    .mapToObj(ticks::get)
                    .toList();
        }
        return kept;
    }

    static double widest(List<Tick> ticks) {
        return Typesetter.width(ticks.stream().map(Tick::label).toList(), Theme.TICK_SIZE);
    }

    private static List<Tick> choose(Scale scale, double length, double comfortable, boolean sideBySide) {
        List<Tick> chosen = List.of();
        for (List<Tick> ticks : candidates(scale)) {
            double needed = sideBySide ? widest(ticks) + 5 : Theme.TICK_SIZE + 2;
            if (chosen.size() >= 3 && spacing(ticks, length) < Math.max(comfortable, needed + 3)) {
                break;
            }
            if (spacing(ticks, length) < needed) {
                return chosen.size() >= 2 ? chosen : spaced(ticks, length, needed);
            }
            chosen = ticks;
        }
        return chosen;
    }

    /** From the coarsest to the finest. */
    private static List<List<Tick>> candidates(Scale scale) {
        Axis axis = scale.axis();
        if (scale.isNamed()) {
            return List.of(named(scale).stream()
                    .map(tick -> new Tick(
                            tick.share(), String.join("", Typesetter.wrap(tick.label(), Theme.TICK_SIZE, 70, 1))))
                    .toList());
        }
        if (axis.ticks.length > 0) {
            List<BigDecimal> values = Arrays.stream(axis.ticks)
                    .filter(axis::shows)
                    .sorted()
                    .mapToObj(value -> new BigDecimal(value, new MathContext(Math.abs(value) < 1 ? 3 : 7)))
                    .toList();
            return List.of(labelled(scale, values));
        }
        List<List<Tick>> candidates = new ArrayList<>();
        if (axis.kind == Axis.Kind.LOG && scale.upper() - scale.lower() > 0.9) {
            for (int stride : new int[] {100, 50, 20, 10, 5, 2, 1}) {
                candidates.add(decades(scale, stride, 1));
            }
            candidates.add(decades(scale, 1, 1, 3));
            candidates.add(decades(scale, 1, 1, 2, 5));
            return candidates;
        }
        double range = scale.valueAt(1) - scale.valueAt(0);
        int top = (int) Math.floor(StrictMath.log10(range));
        for (int exponent = top; exponent >= top - 1; exponent--) {
            for (int digit : new int[] {5, 2, 1}) {
                BigDecimal step = BigDecimal.valueOf(digit, -exponent);
                if (axis.kind == Axis.Kind.YEARS && exponent < 0 && digit != 5) {
                    step = new BigDecimal("0.25");
                }
                if (exponent >= 0 || !scale.whole() && (axis.kind != Axis.Kind.YEARS || range < 3)) {
                    candidates.add(multiples(scale, step));
                }
            }
        }
        return candidates;
    }

    private static List<Tick> multiples(Scale scale, BigDecimal step) {
        List<BigDecimal> values = new ArrayList<>();
        long last = (long) Math.ceil(scale.valueAt(1) / step.doubleValue());
        for (long i = (long) Math.floor(scale.valueAt(0) / step.doubleValue()); i <= last; i++) {
            values.add(step.multiply(BigDecimal.valueOf(i)));
        }
        return labelled(scale, values);
    }

    private static List<Tick> decades(Scale scale, int stride, int... digits) {
        List<BigDecimal> values = new ArrayList<>();
        for (int power = Math.floorDiv((int) Math.floor(scale.lower()), stride) * stride;
                power <= scale.upper() + SLACK;
                power += stride) {
            for (int digit : digits) {
                values.add(BigDecimal.valueOf(digit, -power));
            }
        }
        return labelled(scale, values);
    }

    private static boolean isOn(Scale scale, double value) {
        return scale.axis().shows(value) && Math.abs(scale.share(value) - 0.5) <= 0.5 + SLACK;
    }

    private static List<Tick> labelled(Scale scale, List<BigDecimal> candidates) {
        Axis.Kind kind = scale.axis().kind;
        int shift = kind == Axis.Kind.PERCENT ? 2 : 0;
        List<BigDecimal> values = candidates.stream()
                .filter(value -> isOn(scale, value.doubleValue()))
                .toList();
        int decimals = 0;
        double largest = 0;
        for (BigDecimal value : values) {
            decimals = Math.max(decimals, value.stripTrailingZeros().scale() - shift);
            largest = Math.max(largest, Math.abs(value.movePointRight(shift).doubleValue()));
        }
        boolean powers = largest >= 1e7 || decimals > 5 && (largest < 1e-3 || kind == Axis.Kind.LOG);
        List<Tick> ticks = new ArrayList<>();
        for (BigDecimal value : values) {
            BigDecimal shown = value.movePointRight(shift).stripTrailingZeros();
            String label;
            if (kind == Axis.Kind.YEARS && !powers) {
                long quarters = (long) Math.floor(4 * value.doubleValue());
                label = Math.floorDiv(quarters, 4) + (decimals > 0 ? "Q" + (Math.floorMod(quarters, 4) + 1) : "");
            } else if (powers && shown.signum() != 0) {
                label = scientific(shown);
            } else {
                label = plain(powers || kind == Axis.Kind.LOG ? shown : shown.setScale(decimals), largest >= 1e4);
            }
            ticks.add(new Tick(scale.share(value.doubleValue()), label.replace('-', '−') + (shift > 0 ? "%" : "")));
        }
        return ticks;
    }

    private static String plain(BigDecimal value, boolean grouped) {
        StringBuilder text = new StringBuilder(value.abs().toPlainString());
        int point = text.indexOf(".") < 0 ? text.length() : text.indexOf(".");
        for (int at = point - 3; grouped && at > 0; at -= 3) {
            text.insert(at, ',');
        }
        return (value.signum() < 0 ? "-" : "") + text;
    }

    private static String scientific(BigDecimal value) {
        int exponent = value.precision() - value.scale() - 1;
        String mantissa = value.movePointLeft(exponent).stripTrailingZeros().toPlainString();
        StringBuilder text = new StringBuilder(mantissa.equals("1") ? "10" : mantissa + "×10");
        for (char c : Integer.toString(exponent).toCharArray()) {
            text.append(c == '-' ? '⁻' : RAISED_DIGITS.charAt(c - '0'));
        }
        return text.toString();
    }
}
