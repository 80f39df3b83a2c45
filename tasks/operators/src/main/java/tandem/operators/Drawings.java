package tandem.operators;

import tandem.figures.Figure;

/**
 * Puts figures among an operator's results. Only operators that draw may refer to this class, so that a change to chart
 * code reruns no estimation.
 */
public final class Drawings {
    private Drawings() {}

    /** Adds {@code figures/NAME.svg}, {@code .pdf} and {@code .png}, and returns the results. */
    public static Results add(Results results, String name, String caption, Figure figure) {
        return results.figure(name, caption, figure.render());
    }
}
