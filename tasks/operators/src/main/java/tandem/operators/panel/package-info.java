/** Cleaning a panel of incomes, reading the cleaned table, and local projections on it. */
@NullMarked
package tandem.operators.panel;

import org.jspecify.annotations.NullMarked;
