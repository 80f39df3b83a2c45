/** Linear quantile regression. */
@NullMarked
package tandem.numerics.quantile;

import org.jspecify.annotations.NullMarked;
