/** The income-risk study: a worker's own risk beside the business cycle's. */
@NullMarked
package tandem.operators.risk;

import org.jspecify.annotations.NullMarked;
