/** The cleaned panel, as other operators read it. Not a public API. */
@NullMarked
package tandem.operators.panel.internal;

import org.jspecify.annotations.NullMarked;
