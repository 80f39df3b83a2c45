/** Operators for GMM on micro and macro data together, from a model file. */
@NullMarked
package tandem.operators.combined;

import org.jspecify.annotations.NullMarked;
