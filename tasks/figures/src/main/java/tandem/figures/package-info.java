/**
 * Figures in one theme, drawn as SVG, PDF and PNG with the same bytes on every machine.
 *
 * <p>Choose a {@link tandem.figures.Chart} for two numeric axes, a {@link tandem.figures.CategoryChart} for estimates or
 * bars by name, a {@link tandem.figures.HeatMap} or {@link tandem.figures.Surface} for a function on a grid, and {@link
 * tandem.figures.Panels} for several of them side by side. A value that is NaN or infinite is left out. Labels are
 * plain text, in which Greek letters and Unicode subscripts and superscripts work.
 */
@NullMarked
package tandem.figures;

import org.jspecify.annotations.NullMarked;
