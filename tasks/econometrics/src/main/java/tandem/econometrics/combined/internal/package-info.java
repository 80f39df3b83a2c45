/** The education economy of Hahn, Kuersteiner and Mazzocco (2018) and its Monte Carlo. Not a stable interface. */
@NullMarked
package tandem.econometrics.combined.internal;

import org.jspecify.annotations.NullMarked;
