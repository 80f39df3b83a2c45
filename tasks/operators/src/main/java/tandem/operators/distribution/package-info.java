/** Operators for quarterly joint distributions from sparse surveys. */
@NullMarked
package tandem.operators.distribution;

import org.jspecify.annotations.NullMarked;
