/** The business-cycle factor, its impulse responses, and principal components of many aggregates. */
@NullMarked
package tandem.econometrics.macro;

import org.jspecify.annotations.NullMarked;
