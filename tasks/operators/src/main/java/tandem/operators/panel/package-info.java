/** Cleaning a panel of incomes, and reading the cleaned table. */
@NullMarked
package tandem.operators.panel;

import org.jspecify.annotations.NullMarked;
