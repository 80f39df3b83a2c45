/** What other built-in operators need to read the income operators' tables. Not a stable interface. */
@NullMarked
package tandem.operators.income.internal;

import org.jspecify.annotations.NullMarked;
