/** What the combined-GMM and production operators share. Not a stable interface. */
@NullMarked
package tandem.operators.combined.internal;

import org.jspecify.annotations.NullMarked;
