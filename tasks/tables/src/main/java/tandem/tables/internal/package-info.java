/** Classes that are public only so that other modules can use them. They may change at any time. */
@NullMarked
package tandem.tables.internal;

import org.jspecify.annotations.NullMarked;
