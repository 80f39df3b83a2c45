/** Quarterly joint distributions from sparse surveys, after Bayer, Calderon and Kuhn (2026), cited as BCK. */
@NullMarked
package tandem.econometrics.distribution;

import org.jspecify.annotations.NullMarked;
