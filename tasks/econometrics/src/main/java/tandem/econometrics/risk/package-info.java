/** Splits the variance of income growth into a worker's own risk and the business cycle's. */
@NullMarked
package tandem.econometrics.risk;

import org.jspecify.annotations.NullMarked;
