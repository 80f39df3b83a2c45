/** The macro operators' tables, as other operators read them. Not a public API. */
@NullMarked
package tandem.operators.macro.internal;

import org.jspecify.annotations.NullMarked;
