/** Operators that clean macro series and extract their factors. */
@NullMarked
package tandem.operators.macro;

import org.jspecify.annotations.NullMarked;
