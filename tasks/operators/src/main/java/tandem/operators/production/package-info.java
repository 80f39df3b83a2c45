/** Operators for production functions under aggregate shocks. */
@NullMarked
package tandem.operators.production;

import org.jspecify.annotations.NullMarked;
