/** The operators of the flows nonlinear-income and replicate-aabb. */
@NullMarked
package tandem.operators.nonlinear;

import org.jspecify.annotations.NullMarked;
