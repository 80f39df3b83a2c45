/** The Operator interface and the built-in operators. */
@NullMarked
package tandem.operators;

import org.jspecify.annotations.NullMarked;
