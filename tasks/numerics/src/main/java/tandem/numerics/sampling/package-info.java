/** The DIME ensemble sampler and marginal data densities. */
@NullMarked
package tandem.numerics.sampling;

import org.jspecify.annotations.NullMarked;
