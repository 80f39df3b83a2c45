/** Panel local projections of a micro outcome on a macro shock. */
@NullMarked
package tandem.econometrics.projection;

import org.jspecify.annotations.NullMarked;
