/** Simulated firms. Not a stable interface. */
@NullMarked
package tandem.econometrics.production.internal;

import org.jspecify.annotations.NullMarked;
