/** The filter, priors, checks and laboratory behind the distribution model. They may change at any time. */
@NullMarked
package tandem.econometrics.distribution.internal;

import org.jspecify.annotations.NullMarked;
