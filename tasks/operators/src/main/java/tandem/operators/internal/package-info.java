/** What the built-in operators and the engine share. Not part of the API. */
@NullMarked
package tandem.operators.internal;

import org.jspecify.annotations.NullMarked;
