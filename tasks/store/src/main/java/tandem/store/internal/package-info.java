/** The content-addressed cache and run records. Their formats are stable; these classes are not API. */
@NullMarked
package tandem.store.internal;

import org.jspecify.annotations.NullMarked;
