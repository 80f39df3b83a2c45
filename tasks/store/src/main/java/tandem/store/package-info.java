/** The content-addressed cache, run records and publication bundles. */
@NullMarked
package tandem.store;

import org.jspecify.annotations.NullMarked;
